import { MODELS } from './models/index.js'

export { BlendcastError, EngineError, InputError } from '../errors.js'
export type { ErrorInterval } from '../evaluate/error-intervals.js'
export type { Progress } from '../progress.js'
export { readFformaModel } from './fforma/index.js'
export type { FformaModel, FformaOptions, FformaSplit, FformaTraining, FformaTree } from './fforma/index.js'
export type { ModelForecast, PoolOptions, PoolResult } from './pool.js'
export type { HorizonPanel, RollingOptions, RollingResult } from './rolling.js'
export type { BacktestScores, CombinedForecast, ForecastOptions, ForecastResult } from './types.js'

/** The members of the pool. */
export function listModels(): { name: string; description: string }[] {
  return MODELS.map(({ name, description }) => ({ name, description }))
}
