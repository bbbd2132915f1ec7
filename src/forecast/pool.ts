import type { ModelKernels } from '../engine/reference/models/index.js'
import type { Value } from '../panel/panel.js'
import { checkKeys } from '../validate.js'
import { attempt, droppedWarning, gapWarnings, noModelFits } from './attempt.js'
import { historyOf } from './gaps.js'
import { readHorizon, readModels, readSeason, readSeries } from './inputs.js'

export interface PoolOptions {
  /** How many periods to forecast. */
  horizon: number
  /** Periods in a cycle, such as 12 for months. Default 1: none. */
  season?: number
  /** Names of the models to fit. Default: all. */
  models?: readonly string[]
}

export interface ModelForecast {
  model: string
  /** What was chosen, such as `ETS(M,Ad,M)`. */
  summary: string
  /** One for each period after the series. */
  forecast: number[]
}

export interface PoolResult {
  /** In the order asked for, without the models that failed. There is at least one. */
  models: ModelForecast[]
  warnings: string[]
}

/** Fits each model to the whole series. One that fails is dropped with a warning. */
export function forecastPool(
  kernels: ModelKernels,
  series: ArrayLike<Value>,
  options: PoolOptions,
): PoolResult {
  const given = checkKeys(options, ['horizon', 'season', 'models'], 'options')
  const task = { horizon: readHorizon(given.horizon), season: readSeason(given.season) }
  const history = historyOf(readSeries(series), task.season)
  const models: ModelForecast[] = []
  const dropped: string[] = []
  for (const model of readModels(given.models)) {
    const outcome = attempt(kernels, model, history, task)
    if ('reason' in outcome) dropped.push(droppedWarning(model, outcome.reason))
    else models.push({ model: model.name, summary: outcome.summary, forecast: Array.from(outcome.forecast) })
  }
  if (models.length === 0) throw noModelFits(dropped)
  return { models, warnings: [...gapWarnings(history), ...dropped] }
}
