import type { Model } from '../model.js'

interface Autoregression {
  readonly mean: number
  /** Of lags 1, 2, …; there are as many as the order. */
  readonly coefficients: Float64Array
  /** Of the innovations, without a correction for degrees of freedom. */
  readonly variance: number
  /** One for each value after the first `coefficients.length`. */
  readonly residuals: Float64Array
  forecast(horizon: number): Float64Array
}

export function meanOf(series: Float64Array): number {
  // Summing deviations from the first value makes the mean of a constant series exact.
  return series[0] + series.reduce((total, value) => total + (value - series[0]), 0) / series.length
}

/** Σ x[t] x[t − lag] / n, for lags 0 to `lastLag`. */
export function autocovariances(centred: Float64Array, lastLag: number): Float64Array {
  return new Float64Array(lastLag + 1).map((_, lag) => {
    let total = 0
    for (let t = lag; t < centred.length; t++) total += centred[t] * centred[t - lag]
    return total / centred.length
  })
}

/** Solves the Yule-Walker equations of every order by the Durbin-Levinson recursion. */
function bestByAic(covariances: Float64Array, n: number): { coefficients: Float64Array; variance: number } {
  let current = { coefficients: new Float64Array(0), variance: covariances[0] }
  let best = current
  const aicOf = (fit: typeof current): number => n * Math.log(fit.variance) + 2 * fit.coefficients.length
  for (let order = 1; order < covariances.length && current.variance > 0; order++) {
    const { coefficients: last, variance } = current
    const explained = last.reduce((total, value, i) => total + value * covariances[order - 1 - i], 0)
    const partial = (covariances[order] - explained) / variance
    current = {
      coefficients: new Float64Array(order).map((_, i) =>
        i < last.length ? last[i] - partial * last[order - 2 - i] : partial,
      ),
      variance: variance * (1 - partial * partial),
    }
    if (aicOf(current) < aicOf(best)) best = current
  }
  return best
}

/** An autoregression about the mean, by Yule-Walker, of the order up to `largestOrder` with the least AIC. */
export function fitAutoregression(
  series: Float64Array,
  largestOrder: number = Math.floor(10 * Math.log10(series.length)),
): Autoregression {
  const n = series.length
  const mean = meanOf(series)
  const centred = series.map((value) => value - mean)
  // Squares of very large or very small values would leave the range of a double.
  const unit = centred.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0) || 1
  const covariances = autocovariances(
    centred.map((value) => value / unit),
    Math.min(largestOrder, n - 1),
  )
  const { coefficients, variance } = bestByAic(covariances, n)
  const order = coefficients.length
  const predict = (path: Float64Array, t: number): number => {
    let total = 0
    for (let i = 0; i < order; i++) total += coefficients[i] * path[t - 1 - i]
    return total
  }
  return {
    mean,
    coefficients,
    variance: variance * unit * unit,
    residuals: centred.subarray(order).map((value, t) => value - predict(centred, order + t)),
    forecast(horizon) {
      const path = new Float64Array(order + horizon)
      path.set(centred.subarray(n - order))
      for (let t = order; t < path.length; t++) path[t] = predict(path, t)
      return path.subarray(order).map((value) => value + mean)
    },
  }
}

export const arModel: Model = {
  name: 'ar',
  description: 'An autoregression, its order chosen by AIC',
  fit(_kernels, series) {
    const fit = fitAutoregression(series)
    return { summary: `AR(${fit.coefficients.length})`, forecast: (horizon) => fit.forecast(horizon) }
  },
}
