import { autocovariances, meanOf } from './ar.js'

/** The 5% point of the statistic for stationarity about a level. */
export const KPSS_CRITICAL_VALUE = 0.463

/**
 * The statistic of Kwiatkowski, Phillips, Schmidt and Shin for stationarity about a level, with `lags`
 * Bartlett weights in the long-run variance. Large values speak for a unit root; a constant series gives 0.
 */
export function kpss(
  series: Float64Array,
  lags: number = Math.floor((3 * Math.sqrt(series.length)) / 13),
): number {
  const mean = meanOf(series)
  const centred = series.map((value) => value - mean)
  const longRunVariance = autocovariances(centred, lags).reduce(
    (total, covariance, lag) => total + 2 * (1 - lag / (lags + 1)) * covariance,
  )
  let partialSum = 0
  let squares = 0
  for (const value of centred) {
    partialSum += value
    squares += partialSum * partialSum
  }
  return longRunVariance > 0 ? squares / series.length ** 2 / longRunVariance : 0
}
