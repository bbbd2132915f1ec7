import type { CombiningEngine } from '../engine/engine.js'
import type { ModelKernels } from '../engine/reference/models/index.js'
import type { Value } from '../panel/panel.js'
import { trainFforma, type FformaOptions, type FformaTraining } from './fforma/index.js'
import { forecastSeries } from './forecast.js'
import { forecastPool, type PoolOptions, type PoolResult } from './pool.js'
import { rollingForecasts, type RollingOptions, type RollingResult } from './rolling.js'
import type { ForecastOptions, ForecastResult } from './types.js'

type Series = ArrayLike<Value>

// Each function is bound on its own, so that a bundler keeps only those in use.

export function bindForecast(
  engine: CombiningEngine,
  kernels: ModelKernels,
): (series: Series, options: ForecastOptions) => Promise<ForecastResult> {
  return (series, options) => forecastSeries(engine, kernels, series, options)
}

export function bindForecastPool(
  kernels: ModelKernels,
): (series: Series, options: PoolOptions) => PoolResult {
  return (series, options) => forecastPool(kernels, series, options)
}

export function bindRollingForecasts(
  kernels: ModelKernels,
): (series: Series, options: RollingOptions) => RollingResult {
  return (series, options) => rollingForecasts(kernels, series, options)
}

export function bindTrainFforma(
  kernels: ModelKernels,
): (collection: readonly Series[], options: FformaOptions) => FformaTraining {
  return (collection, options) => trainFforma(kernels, collection, options)
}
