import { meanOf } from './ar.js'

/** The sample standard deviation, without squaring anything very large or very small. 0 for one value. */
export function spreadOf(series: Float64Array): number {
  const mean = meanOf(series)
  const unit = sizeOf(series.map((value) => value - mean))
  if (unit === 0) return 0
  const squares = series.reduce((total, value) => total + ((value - mean) / unit) ** 2, 0)
  return unit * Math.sqrt(squares / (series.length - 1))
}

/** The largest magnitude. */
export function sizeOf(series: Float64Array): number {
  return series.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0)
}

/** Whether the values differ by no more than the rounding of numbers of this size. */
export function isConstant(series: Float64Array, size: number = sizeOf(series)): boolean {
  return spreadOf(series) <= 1e-13 * size
}
