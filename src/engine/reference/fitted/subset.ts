import type { PlanOf } from '../../../methods/catalogue.js'
import { refusal } from '../../refusals.js'
import { solveSymmetric } from '../math/matrix.js'
import { PERFECT } from '../math/rounding.js'
import { least, normalise, sum } from '../math/vector.js'
import { DEPENDENT } from './basis.js'
import { Centred } from './centred.js'
import type { Sample } from './sample.js'

const MOST_SUBSETS = 65_536
/** Criteria closer than this tie. */
const SAME = 1e-7

type SubsetPlan = PlanOf<'subset'>

export function checkSubsetCount(width: number, maxSize: number = width): void {
  for (let size = 1, ofSize = 1, total = 0; size <= Math.min(maxSize, width); size++) {
    ofSize = (ofSize * (width + 1 - size)) / size
    if ((total += ofSize) > MOST_SUBSETS) throw refusal('too many subsets')
  }
}

function* subsetsOf(p: number, largest: number, chosen: number[] = []): Generator<number[]> {
  for (let m = (chosen.at(-1) ?? -1) + 1; m < p && chosen.length < largest; m++) {
    yield [...chosen, m]
    yield* subsetsOf(p, largest, [...chosen, m])
  }
}

/** For q coefficients on n rows. */
function penalty({ criterion }: SubsetPlan, q: number, n: number): number {
  if (criterion === 'sic') return q * Math.log(n)
  if (criterion === 'hq') return q * Math.log(Math.log(n))
  return 2 * q + (criterion === 'aicc' ? (2 * (q + 1) * (q + 2)) / (n - q - 1) : 0)
}

function sharesOf(scores: Float64Array, { weighting }: SubsetPlan): Float64Array {
  const count = scores.length
  const best = least(scores, count)
  const mean = sum(scores, count) / count
  const squares = scores.reduce((total, score) => total + (score - mean) ** 2, 0)
  const spread = squares > SAME * SAME ? Math.sqrt(squares / (count - 1)) : Infinity
  const unit = weighting === 'standardized' ? spread : weighting === 'equal' ? Infinity : 1
  const shares = scores.map((score) =>
    weighting === 'best' ? Number(score <= best + SAME) : Math.exp((best - score) / (2 * unit)),
  )
  normalise(shares, count)
  return shares
}

/** Regressions on every subset of the forecasts: the best by a criterion, or an average of them. */
export function fitSubsets(sample: Sample, plan: SubsetPlan): Float64Array | undefined {
  const { n, p } = sample
  const centred = new Centred(sample)
  const { covariances } = centred
  if (!(covariances[p][p] > PERFECT)) return undefined
  const largest = Math.min(plan.maxSize ?? p, p)
  const fits = [...subsetsOf(p, largest)].flatMap((chosen) => {
    if (chosen.length < Math.min(plan.minSize, largest) || chosen.some((m) => !(covariances[m][m] > PERFECT)))
      return []
    const products = chosen.map((a) => covariances[a][p])
    const slopes = solveSymmetric(
      chosen.map((a) => chosen.map((b) => covariances[a][b])),
      products,
      DEPENDENT,
    )
    if (slopes === undefined) return []
    const unexplained =
      1 - products.reduce((total, product, a) => total + product * slopes[a], 0) / covariances[p][p]
    return {
      chosen,
      slopes,
      score: n * Math.log(Math.max(unexplained, DEPENDENT)) + penalty(plan, chosen.length + 1, n),
    }
  })
  if (fits.length === 0) return undefined
  const shares = sharesOf(
    Float64Array.from(fits, ({ score }) => score),
    plan,
  )
  const weights = new Float64Array(p)
  fits.forEach(({ chosen, slopes }, k) => chosen.forEach((m, a) => (weights[m] += shares[k] * slopes[a])))
  return centred.withIntercept(weights)
}
