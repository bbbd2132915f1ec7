import type { ModelKernels } from '../../../engine/reference/models/index.js'
import { dot } from '../../../evaluate/algebra.js'
import { autocovariances } from '../../models/ar.js'
import { kpss } from '../../models/kpss.js'
import { spectralEntropy } from './entropy.js'
import { NEGLIGIBLE_VARIANCE, centred, residualSquares, sumOfSquares } from './moments.js'
import { patternSearch } from './pattern-search.js'

/** As in Haslett and Raftery (1989). */
const FRACTIONAL_MEMORY = 100
const LARGEST_ORDER = 0.4999

/** Schwert's short rule. */
const bartlettLags = (n: number): number => Math.floor(4 * (n / 100) ** 0.25)

/** Phillips and Perron's Z-alpha, with a constant. */
function phillipsPerron(x: Float64Array): number {
  const [later, earlier] = [centred(x.subarray(1)), centred(x.subarray(0, -1))]
  const n = later.length
  const spread = sumOfSquares(earlier)
  if (!(spread > NEGLIGIBLE_VARIANCE)) return 0
  const slope = dot(later, earlier) / spread
  const lags = bartlettLags(n)
  const residuals = later.map((value, t) => value - slope * earlier[t])
  const correction = autocovariances(residuals, lags).reduce(
    (total, covariance, lag) => (lag === 0 ? 0 : total + (1 - lag / (lags + 1)) * covariance),
    0,
  )
  return n * (slope - 1) - (correction * n * n) / sumOfSquares(later)
}

/** Teräsvirta's statistic at one lag, times 10 / n. */
function nonlinearity(x: Float64Array): number {
  const [later, earlier] = [x.subarray(1), x.subarray(0, -1)]
  const powers = [1, 2, 3].map((power) => earlier.map((value) => value ** power))
  const [linear, cubic] = [[earlier], powers].map((columns) =>
    Math.max(residualSquares(columns, later), NEGLIGIBLE_VARIANCE),
  )
  return 10 * Math.log(linear / cubic)
}

/** 1/2 plus the order of fractional differencing with the greatest likelihood. */
function hurst(kernels: ModelKernels, x: Float64Array): number {
  const orderOf = (share: number): number => share * LARGEST_ORDER
  const [share] = patternSearch([0.75], ([shares]) =>
    kernels.fractionalDeviances(x, shares.map(orderOf), FRACTIONAL_MEMORY),
  )
  return 0.5 + orderOf(share)
}

export const MEMORY_FEATURES = ['entropy', 'hurst', 'nonlinearity', 'unitroot_kpss', 'unitroot_pp'] as const

export function memoryFeatures(
  kernels: ModelKernels,
  x: Float64Array,
): Record<(typeof MEMORY_FEATURES)[number], number> {
  return {
    entropy: spectralEntropy(x),
    hurst: hurst(kernels, x),
    nonlinearity: nonlinearity(x),
    unitroot_kpss: kpss(x, bartlettLags(x.length)),
    unitroot_pp: phillipsPerron(x),
  }
}
