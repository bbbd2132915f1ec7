import type { ModelKernels } from '../../../engine/reference/models/index.js'
import { fitAutoregression, meanOf } from '../../models/ar.js'
import { autocorrelations } from './correlations.js'
import { NEGLIGIBLE_VARIANCE, centred, residualSquares, sumOfSquares } from './moments.js'
import { patternSearch } from './pattern-search.js'

const LAGS = 12
const LEAST_OMEGA = 1e-6

const squared = (x: Float64Array): Float64Array => x.map((value) => value * value)

/** The R² of Engle's test: the squared deviations on twelve of their lags. */
function archShare(x: Float64Array): number {
  if (x.length <= LAGS + 1) return 0
  const squares = squared(centred(x))
  const [latest, ...lagged] = Array.from({ length: LAGS + 1 }, (_, lag) =>
    squares.subarray(LAGS - lag, x.length - lag),
  )
  const total = sumOfSquares(centred(latest))
  return total > NEGLIGIBLE_VARIANCE ? 1 - residualSquares(lagged, latest) / total : 0
}

/** Each value after the first, over its standard deviation by GARCH(1,1). */
function garchResiduals(kernels: ModelKernels, x: Float64Array): Float64Array {
  const unit = Math.sqrt(meanOf(squared(x)))
  const scaled = x.map((value) => value / unit)
  const squares = squared(scaled)
  // On this scale the variance is about 1, and ω is searched by its root, since it is often near 0.
  const omegaOf = (root: number): number => LEAST_OMEGA + 2 * root * root
  const [root, alpha, beta] = patternSearch([0.67, 0.05, 0.05], ([roots, alphas, betas]) =>
    kernels.garchDeviances(squares, roots.map(omegaOf), alphas, betas),
  )
  let variance = 1
  return scaled.subarray(1).map((value, t) => {
    variance = omegaOf(root) + alpha * squares[t] + beta * variance
    return value / Math.sqrt(variance)
  })
}

export const HETEROGENEITY_FEATURES = ['arch_lm', 'arch_acf', 'garch_acf', 'arch_r2', 'garch_r2'] as const

export function heterogeneityFeatures(
  kernels: ModelKernels,
  x: Float64Array,
): Record<(typeof HETEROGENEITY_FEATURES)[number], number> {
  const whitened = fitAutoregression(x).residuals
  const isNoisy = meanOf(squared(whitened)) > NEGLIGIBLE_VARIANCE
  const steadied = isNoisy ? garchResiduals(kernels, whitened) : whitened
  return {
    arch_lm: archShare(x),
    arch_acf: sumOfSquares(autocorrelations(squared(whitened), LAGS)),
    garch_acf: sumOfSquares(autocorrelations(squared(steadied), LAGS)),
    arch_r2: archShare(whitened),
    garch_r2: archShare(steadied),
  }
}
