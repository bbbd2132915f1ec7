import { plus, sum } from '../../math/vector.js'
import { loess, loessAt } from './loess.js'

const PASSES = 2

function movingAverage(x: Float64Array, width: number): Float64Array {
  return new Float64Array(x.length - width + 1).map((_, i) => sum(x.subarray(i), width) / width)
}

/** Smooths each phase's values on their own, and extends them by one cycle at both ends. */
function smoothCycles(detrended: Float64Array, period: number, span: number): Float64Array {
  const cycles = new Float64Array(detrended.length + 2 * period)
  for (let phase = 0; phase < period; phase++) {
    const count = Math.ceil((detrended.length - phase) / period)
    const values = new Float64Array(count).map((_, k) => detrended[phase + k * period])
    const smooth = [
      loessAt(values, span, false, -1),
      ...loess(values, span, false),
      loessAt(values, span, false, count),
    ]
    smooth.forEach((value, k) => (cycles[phase + k * period] = value))
  }
  return cycles
}

/** The inner loop of STL (Cleveland and others 1990, section 2.2). Returns the season, then the trend. */
export function decomposeByLoess(
  y: Float64Array,
  period: number,
  seasonSpan: number,
  trendSpan: number,
  lowPassSpan: number,
): Float64Array {
  const n = y.length
  const result = new Float64Array(2 * n)
  const seasonal = result.subarray(0, n)
  const trend = result.subarray(n)
  for (let pass = 0; pass < PASSES; pass++) {
    const cycles = smoothCycles(plus(y, trend, -1), period, seasonSpan)
    const lowPass = loess([period, period, 3].reduce(movingAverage, cycles), lowPassSpan, true)
    seasonal.set(plus(cycles.subarray(period, period + n), lowPass, -1))
    trend.set(loess(plus(y, seasonal, -1), trendSpan, true))
  }
  return result
}
