import { wasmCombining as engine } from '../engine/wasm/index.js'
import { wasmModelKernels as kernels } from '../engine/wasm/models/index.js'
import { bindForecast, bindForecastPool, bindRollingForecasts, bindTrainFforma } from './api.js'

export * from './shared-api.js'

/** Fits a pool of models to a series, backtests it, and combines its forecasts. */
export const forecast = /* @__PURE__ */ bindForecast(engine, kernels)

/** Each model's forecasts from the end of a series. */
export const forecastPool = /* @__PURE__ */ bindForecastPool(kernels)

/** Each model's forecasts from a run of origins, as a panel for each horizon. */
export const rollingForecasts = /* @__PURE__ */ bindRollingForecasts(kernels)

/** Learns from a collection of series which models suit which, for the `fformaModel` option of `forecast`. */
export const trainFforma = /* @__PURE__ */ bindTrainFforma(kernels)
