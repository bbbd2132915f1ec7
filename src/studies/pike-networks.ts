import type { ModelKernels } from '../engine/reference/models/index.js'

const MONTHS_BETWEEN_FITS = 12

/**
 * Kernels for one growing series, whose networks are trained afresh only once a year or for new lags.
 * Training them every month would be nearly all of the study's work. They still forecast from the latest values.
 */
export function withYearlyNetworks(kernels: ModelKernels): ModelKernels {
  const kept = new Map<string, { length: number; weights: Float64Array }>()
  const fitNetworks: ModelKernels['fitNetworks'] = (series, lags, ...settings) => {
    const key = lags.join()
    let fit = kept.get(key)
    if (fit === undefined || series.length >= fit.length + MONTHS_BETWEEN_FITS) {
      fit = { length: series.length, weights: kernels.fitNetworks(series, lags, ...settings) }
      kept.set(key, fit)
    }
    return fit.weights
  }
  return Object.create(kernels, { fitNetworks: { value: fitNetworks } }) as ModelKernels
}
