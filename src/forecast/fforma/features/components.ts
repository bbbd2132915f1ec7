import type { ModelKernels } from '../../../engine/reference/models/index.js'
import { dot } from '../../../evaluate/algebra.js'
import { fitEtsForm, scaleSeries } from '../../models/ets-form.js'
import { canDecompose, stl, type Decomposition } from '../../models/stl.js'
import { autocorrelations } from './correlations.js'
import { NEGLIGIBLE_VARIANCE, centred, orthonormalBasis, sumOfSquares, varianceOf } from './moments.js'
import { superSmooth } from './super-smoother.js'

/** Holt-Winters has a first state to estimate for each phase. */
const LONGEST_SMOOTHED_SEASON = 24

function decompose(kernels: ModelKernels, x: Float64Array, season: number): Decomposition {
  if (canDecompose(x, season)) return stl(kernels, x, season)
  const trend = superSmooth(x)
  return { trend, seasonal: new Float64Array(x.length), remainder: x.map((value, t) => value - trend[t]) }
}

/** Wang, Smith and Hyndman (2006): from 0, for none, to 1. */
function strengthOf(component: Float64Array, remainder: Float64Array): number {
  const together = varianceOf(component.map((value, t) => value + remainder[t]))
  return together > NEGLIGIBLE_VARIANCE ? Math.max(0, 1 - varianceOf(remainder) / together) : 0
}

/** The variance of the leave-one-out variances. */
function spikiness(remainder: Float64Array): number {
  const n = remainder.length
  const deviations = centred(remainder)
  const squares = sumOfSquares(deviations)
  return varianceOf(deviations.map((value) => (squares - (value * value * n) / (n - 1)) / (n - 2)))
}

export const COMPONENT_FEATURES = [
  'trend',
  'seasonal_strength',
  'peak',
  'trough',
  'spike',
  'linearity',
  'curvature',
  'e_acf1',
  'e_acf10',
] as const

export function componentFeatures(
  kernels: ModelKernels,
  x: Float64Array,
  season: number,
): Record<(typeof COMPONENT_FEATURES)[number], number> {
  const { trend, seasonal, remainder } = decompose(kernels, x, season)
  const time = centred(x.map((_, t) => t))
  const [line, parabola] = orthonormalBasis([time, time.map((t) => t * t)])
  const correlations = autocorrelations(remainder, 10)
  const phaseOfLargest = (sign: number): number =>
    canDecompose(x, season)
      ? 1 +
        (seasonal.reduce((best, value, t) => (sign * value > sign * seasonal[best] ? t : best), 0) % season)
      : 0
  return {
    trend: strengthOf(trend, remainder),
    seasonal_strength: strengthOf(seasonal, remainder),
    peak: phaseOfLargest(1),
    trough: phaseOfLargest(-1),
    spike: spikiness(remainder),
    linearity: dot(line, trend),
    curvature: dot(parabola, trend),
    e_acf1: correlations[0],
    e_acf10: sumOfSquares(correlations),
  }
}

export const SMOOTHING_FEATURES = ['alpha', 'beta', 'hw_alpha', 'hw_beta', 'hw_gamma'] as const

/** The parameters of ETS(A,A,N) and ETS(A,A,A). */
export function smoothingFeatures(
  kernels: ModelKernels,
  x: Float64Array,
  season: number,
): Record<(typeof SMOOTHING_FEATURES)[number], number> {
  const scaled = scaleSeries(x)
  const { alpha, beta } = fitEtsForm(kernels, scaled, { error: 'A', trend: 'A', season: 'N' }, 1)
  const winters =
    canDecompose(x, season) && season <= LONGEST_SMOOTHED_SEASON
      ? fitEtsForm(kernels, scaled, { error: 'A', trend: 'A', season: 'A' }, season)
      : { alpha: 0, beta: 0, gamma: 0 }
  return { alpha, beta, hw_alpha: winters.alpha, hw_beta: winters.beta, hw_gamma: winters.gamma }
}
