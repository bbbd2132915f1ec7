import { continuation, lowered } from './lag-polynomial.js'

/** Durbin-Levinson backwards, then the last Yule-Walker equation of each order. */
function ofAutoregression(ar: Float64Array, lastLag: number): Float64Array {
  const byOrder = [ar]
  while (byOrder[0].length > 1) byOrder.unshift(lowered(byOrder[0]))
  const covariances = new Float64Array(lastLag + 1)
  covariances[0] = byOrder.slice(1).reduce((variance, row) => variance / (1 - row[row.length - 1] ** 2), 1)
  for (let lag = 1; lag <= lastLag; lag++)
    covariances[lag] = continuation(byOrder[lag] ?? ar, covariances, lag)
  return covariances
}

/** The autocovariances, from lag 0, of an ARMA process with innovations of variance 1. */
export function armaCovariances(ar: Float64Array, ma: Float64Array, lastLag: number): Float64Array {
  const pure = ofAutoregression(ar, lastLag + ma.length - 1)
  const covariances = new Float64Array(lastLag + 1)
  for (let i = 0; i < ma.length; i++) {
    for (let j = 0; j < ma.length; j++) {
      const weight = ma[i] * ma[j]
      if (weight === 0) continue
      for (let lag = 0; lag <= lastLag; lag++) covariances[lag] += weight * pure[Math.abs(lag + i - j)]
    }
  }
  return covariances
}
