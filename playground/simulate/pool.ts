import type { SimulatedMethod, SimulatedScores } from 'blendcast'

export type Pooled = Pick<SimulatedMethod, keyof SimulatedScores | 'spans' | 'rmse'>

/** Independent replications, with the plain average first among the results. */
export interface Batch {
  count: number
  results: Pooled[]
}

/** Of each replication's MSE: the means, and the sums of squares and products about them. */
interface Moments {
  own: number
  average: number
  ownSquares: number
  averageSquares: number
  products: number
}

/** Undoes the standard errors. That of the ratio is the delta method's, which holds the covariance. */
function momentsOf(count: number, own: SimulatedScores, average: SimulatedScores): Moments {
  const squaresOf = (standardError: number): number => standardError ** 2 * count * (count - 1)
  const ownSquares = squaresOf(own.mseStandardError)
  const averageSquares = squaresOf(average.mseStandardError)
  const ratio = own.relativeMse
  const residualSquares = squaresOf(own.relativeMseStandardError * average.mse)
  const products = (ownSquares + ratio ** 2 * averageSquares - residualSquares) / (2 * ratio)
  return { own: own.mse, average: average.mse, ownSquares, averageSquares, products }
}

/** What one run over the replications of both would report. Each needs at least two. */
export function pool(first: Batch, second: Batch): Batch {
  const count = first.count + second.count
  const share = second.count / count
  const standardError = (squares: number): number => Math.sqrt(Math.max(squares, 0) / (count - 1) / count)

  function scores(method: number, span?: string): SimulatedScores {
    const of = (result: Pooled): SimulatedScores => (span === undefined ? result : result.spans[span])
    const [a, b] = [first, second].map(({ count, results }) =>
      momentsOf(count, of(results[method]), of(results[0])),
    )
    // Chan, Golub and LeVeque's rule: the gap between two parts' means adds to their sums.
    const weight = first.count * share
    const [ownGap, averageGap] = [b.own - a.own, b.average - a.average]
    const ownSquares = a.ownSquares + b.ownSquares + weight * ownGap ** 2
    const averageSquares = a.averageSquares + b.averageSquares + weight * averageGap ** 2
    const products = a.products + b.products + weight * ownGap * averageGap
    const mse = a.own + share * ownGap
    const average = a.average + share * averageGap
    const ratio = mse / average
    return {
      mse,
      mseStandardError: standardError(ownSquares),
      relativeMse: ratio,
      relativeMseStandardError:
        standardError(ownSquares - 2 * ratio * products + ratio ** 2 * averageSquares) / average,
    }
  }

  const results = first.results.map(({ spans, rmse }, k) => ({
    ...scores(k),
    spans: Object.fromEntries(Object.keys(spans).map((span) => [span, scores(k, span)])),
    rmse: rmse.map((value, t) =>
      Math.sqrt((1 - share) * value ** 2 + share * second.results[k].rmse[t] ** 2),
    ),
  }))
  return { count, results }
}
