import type { ModelKernels } from '../../engine/reference/models/index.js'

/** The largest regression has nine coefficients. */
export const LEAST_ROWS = 20

/** Series over the same periods, with NaN for a missing value. */
export type Variables = ReadonlyMap<string, Float64Array>

interface BivariatePanel {
  actual: Float64Array
  /** By the name of the second variable. */
  forecasts: Record<string, Float64Array>
}

/**
 * Forecasts of one variable from a bivariate autoregression with each of the others (Timmermann, equation 82).
 * Row t was made from the data up to t - horizon, so the panel's delay is the horizon.
 */
export function bivariatePanel(
  kernels: ModelKernels,
  variables: Variables,
  actual: Float64Array,
  horizon: number,
): BivariatePanel {
  const others = [...variables].filter(([, values]) => values !== actual)
  const forecasts = others.map(([name, values]) => {
    const byOrigin = kernels.bivariateForecasts(actual, values, horizon, LEAST_ROWS)
    return [name, actual.map((_, t) => (t < horizon ? NaN : byOrigin[t - horizon]))] as const
  })
  return { actual, forecasts: Object.fromEntries(forecasts) }
}
