import { meanOf } from './ar.js'

interface Line {
  /** The value one period before the first. */
  intercept: number
  slope: number
}

/** The least-squares line over time. */
export function fitLine(series: Float64Array): Line {
  const n = series.length
  const mean = meanOf(series)
  const cross = series.reduce((total, value, t) => total + (t - (n - 1) / 2) * (value - mean), 0)
  const slope = n < 2 ? 0 : (12 * cross) / (n * (n * n - 1))
  return { intercept: mean - (slope * (n + 1)) / 2, slope }
}

interface SeasonalAdjustment {
  /** One for each phase, that of the first value first. They sum to 0, or average 1 if relative. */
  indices: Float64Array
  adjusted: Float64Array
}

/** Classical decomposition about a centred moving average. It needs two full cycles. */
export function adjustSeason(series: Float64Array, period: number, isRelative: boolean): SeasonalAdjustment {
  const without = (value: number, part: number): number => (isRelative ? value / part : value - part)
  const half = period >> 1
  const totals = new Float64Array(period)
  const counts = new Float64Array(period)
  for (let t = half; t < series.length - half; t++) {
    let window = period % 2 === 0 ? -(series[t - half] + series[t + half]) / 2 : 0
    for (let i = t - half; i <= t + half; i++) window += series[i]
    totals[t % period] += without(series[t], window / period)
    counts[t % period]++
  }
  const means = totals.map((total, phase) => total / counts[phase])
  const centre = meanOf(means)
  const indices = means.map((mean) => without(mean, centre))
  return { indices, adjusted: series.map((value, t) => without(value, indices[t % period])) }
}
