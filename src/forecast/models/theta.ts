import type { Model } from '../model.js'
import { autocovariances, meanOf } from './ar.js'
import { adjustSeason, fitLine } from './classical.js'
import { scaleSeries } from './ets-form.js'
import { fitSimpleSmoothing } from './ets.js'
import { fittedBy, requireLength } from './simple.js'

const NORMAL_95TH_PERCENTILE = 1.6448536269514722

/** Whether the autocorrelation at the seasonal lag is significant at 10%, by Bartlett's formula. */
function isSeasonal(series: Float64Array, season: number): boolean {
  if (season === 1 || series.length <= 2 * season) return false
  const mean = meanOf(series)
  const covariances = autocovariances(scaleSeries(series.map((value) => value - mean)).values, season)
  const correlations = covariances.map((value) => value / covariances[0])
  const variance = correlations.subarray(1, season).reduce((total, r) => total + 2 * r * r, 1) / series.length
  return Math.abs(correlations[season]) > NORMAL_95TH_PERCENTILE * Math.sqrt(variance)
}

/** As simple smoothing with half the linear trend for a drift (Hyndman and Billah 2003). */
export const thetaModel: Model = {
  name: 'theta',
  description: 'The Theta method, on the seasonally adjusted series if a test finds a season',
  fit(kernels, series, season) {
    requireLength('theta', series, 2)
    const n = series.length
    const isRelative = series.every((value) => value > 0)
    const seasonal = isSeasonal(series, season) ? adjustSeason(series, season, isRelative) : undefined
    const adjusted = seasonal?.adjusted ?? series
    const { alpha, forecast } = fitSimpleSmoothing(kernels, adjusted)
    const [level] = forecast(1)
    const drift = fitLine(adjusted).slope / 2
    return fittedBy(seasonal ? `Theta[${season}]` : 'Theta', (steps) => {
      const value = level + drift * (steps - 1 + (1 - (1 - alpha) ** n) / alpha)
      if (seasonal === undefined) return value
      const index = seasonal.indices[(n + steps - 1) % season]
      return isRelative ? value * index : value + index
    })
  },
}
