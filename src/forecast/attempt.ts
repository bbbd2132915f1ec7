import type { ModelKernels } from '../engine/reference/models/index.js'
import { InputError } from '../errors.js'
import { isUsable } from '../panel/values.js'
import { plural } from '../validate.js'
import type { History } from './gaps.js'
import type { Model } from './model.js'

export type Attempt = { summary: string; forecast: Float64Array; warmStart: unknown } | { reason: string }

/** One model's forecasts from the end of a history, or why there are none. */
export function attempt(
  kernels: ModelKernels,
  model: Model,
  { values, trailing }: History,
  { season, horizon }: { season: number; horizon: number },
  warmStart?: unknown,
): Attempt {
  if (values.length === 0) return { reason: 'has no values to learn from' }
  try {
    const fitted = model.fit(kernels, values, season, warmStart)
    const forecast = fitted.forecast(trailing + horizon).slice(trailing)
    if (!forecast.every(isUsable)) return { reason: 'its forecasts grow out of range' }
    return { summary: fitted.summary, forecast, warmStart: fitted.warmStart }
  } catch (error) {
    if (error instanceof InputError) return { reason: error.problem }
    throw error
  }
}

export function droppedWarning(model: Model, reason: string): string {
  return `${model.name} was dropped: ${reason}.`
}

export function gapWarnings({ filled, trailing }: History): string[] {
  return [
    ...(filled > 0 ? [`Interpolated ${plural(filled, 'missing value')} to fit the models.`] : []),
    ...(trailing > 0
      ? [`The series ends in ${plural(trailing, 'missing value')}; the forecasts are for the periods after.`]
      : []),
  ]
}

/** The error for a series that every model refused. */
export function noModelFits(warnings: string[]): InputError {
  return new InputError(
    'series',
    `no model could be fitted (${warnings.join(' ')})`,
    'Give more values, or other models',
  )
}
