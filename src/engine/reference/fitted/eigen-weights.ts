import type { PlanOf } from '../../../methods/catalogue.js'
import { eigenPairs } from '../math/eigen.js'
import { rankWithTies } from '../math/ranking.js'
import { TIE } from '../math/rounding.js'
import { addScaled, sum } from '../math/vector.js'
import type { Sample } from './sample.js'

/** Eigenvalues closer than this, beside the largest, are one. */
const SAME = 1e-11

/** The eigenvector of the error moments that, scaled to sum to one, has the least error (Hsiao and Wan 2014). */
export function fitEigen(sample: Sample, { intercept, count }: PlanOf<'eigen'>): Float64Array | undefined {
  const { p } = sample
  const errors = sample.errors.map((values) => (intercept ? sample.centred(values) : { values, mean: 0 }))
  const moments = sample.moments(errors.map(({ values }) => values))
  const kept: number[] = []
  let leastError = Infinity
  let best: Float64Array | undefined
  for (const { positions } of rankWithTies(sample.meanSquares, p, TIE)) {
    kept.push(...positions)
    if (count !== 'auto' && kept.length < Math.min(count ?? p, p)) continue
    const pairs = eigenPairs(kept.map((a) => Float64Array.from(kept, (b) => moments[a][b])))
    const tolerance = SAME * pairs[0].value
    // Within an eigenspace, the best direction is the projection of equal weights.
    for (let k = 0; k < pairs.length;) {
      const { value } = pairs[k]
      const projection = new Float64Array(kept.length)
      for (; k < pairs.length && !(value - pairs[k].value > tolerance); k++)
        addScaled(projection, pairs[k].vector, sum(pairs[k].vector, kept.length))
      const total = sum(projection, kept.length)
      const error = (value > tolerance ? value : 0) / total
      if (!(total > TIE && error < leastError * (1 - TIE))) continue
      leastError = error
      best = new Float64Array(p + 1)
      for (const [a, m] of kept.entries()) {
        best[m] = projection[a] / total
        best[p] += best[m] * errors[m].mean
      }
    }
    if (count !== 'auto') break
  }
  return best
}
