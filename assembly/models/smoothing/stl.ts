import { sub } from '../../math/simd'
import { Vector, copy, sum } from '../../math/vector'
import { Numbers } from '../../numbers'
import { loess, loessAt } from './loess'

const PASSES = 2

/** Writes n - width + 1 values. */
function movingAverage(out: Vector, x: Vector, n: i32, width: i32): void {
  let total = sum(x, width - 1)
  for (let i = 0; i + width <= n; i++) {
    total += x[i + width - 1]
    out[i] = total / width
    total -= x[i]
  }
}

function subtract(out: Vector, x: Vector, y: Vector, n: i32): void {
  for (let i = 0; i < n; i += 2) out.setPair(i, sub(x.pair(i), y.pair(i)))
}

/** The inner loop of STL (Cleveland and others 1990, section 2.2). Returns the season, then the trend. */
export function decomposeByLoess(
  series: Numbers,
  period: i32,
  seasonSpan: i32,
  trendSpan: i32,
  lowPassSpan: i32,
): Numbers {
  const n = series.length
  const y = series.values
  const extended = n + 2 * period
  const seasonal = Vector.zeros(n)
  const trend = Vector.zeros(n)
  const cycles = Vector.zeros(extended)
  const rough = Vector.zeros(extended)
  const smooth = Vector.zeros(extended)
  for (let pass = 0; pass < PASSES; pass++) {
    for (let phase = 0; phase < period; phase++) {
      let count = 0
      for (let t = phase; t < n; t += period) rough[count++] = y[t] - trend[t]
      smooth[0] = loessAt(rough, count, seasonSpan, false, -1)
      loess(smooth.from(1), rough, count, seasonSpan, false)
      smooth[count + 1] = loessAt(rough, count, seasonSpan, false, count)
      for (let k = 0; k < count + 2; k++) cycles[phase + k * period] = smooth[k]
    }
    movingAverage(rough, cycles, extended, period)
    movingAverage(smooth, rough, n + period + 1, period)
    movingAverage(rough, smooth, n + 2, 3)
    loess(smooth, rough, n, lowPassSpan, true)
    subtract(seasonal, cycles.from(period), smooth, n)
    subtract(rough, y, seasonal, n)
    loess(trend, rough, n, trendSpan, true)
  }
  const result = new Numbers(2 * n)
  copy(result.values, seasonal, n)
  copy(result.values.from(n), trend, n)
  return result
}
