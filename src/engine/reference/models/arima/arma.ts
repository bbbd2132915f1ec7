import { armaCovariances } from './arma-covariance.js'
import { continuation, fromAngles, hasDistantRoots, product } from './lag-polynomial.js'
import { quasiNewton, type Limits } from './quasi-newton.js'

const NUDGE = 1e-5
const LIMITS: Limits = { longestStep: 0.5, tolerance: 1e-7, iterations: 100, enough: -Infinity }
/** No prediction beats the innovations, whose variance is 1, unless rounding has taken over. */
const LEAST_VARIANCE = 0.999

interface Filtered {
  value: number
  ar: Float64Array
  ma: Float64Array
  predictions: Float64Array
}

/** The Kalman filter by the Chandrasekhar recursions: a stationary start makes each change of covariance rank 1. */
function filter(series: Float64Array, ar: Float64Array, ma: Float64Array, mean: number): Filtered {
  const n = series.length
  const width = Math.max(ar.length - 1, ma.length)
  const covariances = armaCovariances(ar, ma, width)
  const gain = covariances.slice(1)
  // From element t, the predictions of values t, t + 1, … from those before t.
  const predictions = new Float64Array(n + width)
  const increments = new Float64Array(n + width)
  increments.set(gain)
  let variance = covariances[0]
  let squares = 0
  let logDeterminant = 0
  for (let t = 0; t < n; t++) {
    const error = series[t] - mean - predictions[t]
    const weighted = error / variance
    const reflection = increments[t] / variance
    squares += error * weighted
    logDeterminant += Math.log(variance)
    predictions[t + width] = continuation(ar, predictions, t + width)
    increments[t + width] = continuation(ar, increments, t + width)
    for (let i = 0; i < width; i++) {
      const oldGain = gain[i]
      predictions[t + 1 + i] += oldGain * weighted
      gain[i] -= reflection * increments[t + 1 + i]
      increments[t + 1 + i] -= reflection * oldGain
    }
    variance -= reflection * increments[t]
  }
  const value = variance > LEAST_VARIANCE ? (Math.log(squares / n) + logDeterminant / n) / 2 : Infinity
  return { value, ar, ma, predictions: predictions.subarray(n) }
}

/**
 * Maximises the exact likelihood of a seasonal ARMA model. A point is the angles (see `fromAngles`) of the AR,
 * seasonal AR, MA and seasonal MA factors, then the mean if there is one. Returns, end to end: minus the log
 * likelihood per value, less (1 + log 2π) / 2; 1 if no root is near the unit circle, else 0; the point;
 * the AR and MA polynomials without their leading 1; and the first forecasts less the mean, which the AR
 * polynomial continues.
 */
export function fitArma(
  series: Float64Array,
  p: number,
  q: number,
  seasonalP: number,
  seasonalQ: number,
  season: number,
  start: Float64Array,
): Float64Array {
  const filterAt = (point: Float64Array): Filtered => {
    let used = 0
    const factor = (order: number): Float64Array => fromAngles(point.subarray(used, (used += order)))
    const ar = product(factor(p), factor(seasonalP), season)
    const ma = product(factor(q), factor(seasonalQ), season)
    return filter(series, ar, ma, used < point.length ? point[used] : 0)
  }
  const valueAt = (point: Float64Array): number => filterAt(point).value
  const gradientAt = (point: Float64Array): Float64Array =>
    point.map((_, i) => {
      const nudged = (by: number): number => valueAt(point.map((value, j) => (j === i ? value + by : value)))
      return (nudged(NUDGE) - nudged(-NUDGE)) / (2 * NUDGE)
    })
  const best = quasiNewton({ valueAt, gradientAt }, start, LIMITS)
  const { value, ar, ma, predictions } = filterAt(best)
  return Float64Array.of(
    value,
    Number(hasDistantRoots(ar) && hasDistantRoots(ma)),
    ...best,
    ...ar.subarray(1),
    ...ma.subarray(1),
    ...predictions,
  )
}
