import type { ModelKernels } from '../../engine/reference/models/index.js'
import { spreadOf } from './scaling.js'
import { canDecompose, stl } from './stl.js'

/** The share of the detrended variance that STL puts down to the season; 0 if it cannot be measured. */
export function seasonalStrength(kernels: ModelKernels, series: Float64Array, season: number): number {
  if (!canDecompose(series, season)) return 0
  const { seasonal, remainder } = stl(kernels, series, season)
  const detrended = spreadOf(seasonal.map((value, t) => value + remainder[t]))
  // What is left of a straight line is rounding, whatever its pattern.
  if (detrended <= 1e-10 * spreadOf(series)) return 0
  return Math.max(0, 1 - (spreadOf(remainder) / detrended) ** 2)
}

/** The series less its STL season, if it has one. */
export function seasonallyAdjusted(
  kernels: ModelKernels,
  series: Float64Array,
  season: number,
): Float64Array {
  if (!canDecompose(series, season)) return series
  const { seasonal } = stl(kernels, series, season)
  return series.map((value, t) => value - seasonal[t])
}
