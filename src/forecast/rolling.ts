import type { ModelKernels } from '../engine/reference/models/index.js'
import type { Value } from '../panel/panel.js'
import { check, checkItems, checkKeys, wholeNumber } from '../validate.js'
import { attempt, droppedWarning, gapWarnings, noModelFits, type Attempt } from './attempt.js'
import { historyOf, type History } from './gaps.js'
import { LONGEST_HORIZON, readHorizon, readModels, readSeason, readSeries } from './inputs.js'
import type { Model } from './model.js'
import type { ModelForecast, PoolOptions } from './pool.js'

export interface RollingOptions extends Omit<PoolOptions, 'horizon'> {
  /** How many periods ahead, such as `[1, 6, 12]`. Each gives a panel. */
  horizons: readonly number[]
  /** How many values the first fit sees. Each later one sees one more, and the last sees them all. */
  firstOrigin: number
}

export interface HorizonPanel {
  horizon: number
  /** To pass to `combine`: an outcome is known this many rows after its forecast. */
  delay: number
  /**
   * A `PanelInput` with one row for each origin. A period is the position of the value forecast, from 1.
   * The last `horizon` rows lie beyond the series, and have no outcome. NaN is missing.
   */
  data: { periods: number[]; actual: number[]; forecasts: Record<string, number[]> }
}

export interface RollingResult {
  /** In the order asked for. */
  panels: HorizonPanel[]
  /** From the last origin, up to the longest horizon, by the models that could be fitted there. */
  latest: ModelForecast[]
  warnings: string[]
}

/** One model's attempts, origin by origin. */
interface Track {
  model: Model
  attempts: Attempt[]
  warmStart?: unknown
}

const hasForecast = ({ attempts }: Track): boolean => attempts.some((outcome) => 'forecast' in outcome)

function warningsOf({ model, attempts }: Track): string[] {
  const reasons = attempts.flatMap((outcome) => ('reason' in outcome ? [outcome.reason] : []))
  const last = reasons.at(-1)
  if (last === undefined) return []
  if (reasons.length === attempts.length) return [droppedWarning(model, last)]
  const which = 'reason' in attempts[attempts.length - 1] ? ', the latest among them' : ''
  return [`${model.name} is absent at ${reasons.length} of ${attempts.length} origins${which}: ${last}.`]
}

function panelAt(horizon: number, series: Float64Array, origins: number[], tracks: Track[]): HorizonPanel {
  const periods = origins.map((origin) => origin + horizon)
  const columns = tracks.map(({ model, attempts }): [string, number[]] => [
    model.name,
    attempts.map((outcome) => ('forecast' in outcome ? outcome.forecast[horizon - 1] : NaN)),
  ])
  const actual = periods.map((period) => series[period - 1] ?? NaN)
  return { horizon, delay: horizon, data: { periods, actual, forecasts: Object.fromEntries(columns) } }
}

/** `rollingForecasts` a step at a time: yields after each origin the values that it saw. */
export function* rollOrigins(
  kernels: ModelKernels,
  data: ArrayLike<Value>,
  options: RollingOptions,
): Generator<History, RollingResult> {
  const given = checkKeys(options, ['horizons', 'firstOrigin', 'season', 'models'], 'options')
  const series = readSeries(data)
  const horizons = checkItems(given.horizons, 'horizons', 1, LONGEST_HORIZON).map((horizon, i) =>
    readHorizon(horizon, `horizons[${i}]`),
  )
  const firstOrigin = check(wholeNumber(1, series.length), given.firstOrigin, 'firstOrigin')
  const task = { season: readSeason(given.season), horizon: Math.max(...horizons) }
  const origins = Array.from({ length: series.length - firstOrigin + 1 }, (_, i) => firstOrigin + i)
  const tracks = readModels(given.models).map((model): Track => ({ model, attempts: [] }))
  for (const origin of origins) {
    const history = historyOf(series.subarray(0, origin), task.season)
    for (const track of tracks) {
      const outcome = attempt(kernels, track.model, history, task, track.warmStart)
      track.warmStart = 'reason' in outcome ? undefined : outcome.warmStart
      track.attempts.push('reason' in outcome ? outcome : { ...outcome, warmStart: undefined })
    }
    yield history
  }
  const failures = tracks.flatMap(warningsOf)
  const kept = tracks.filter(hasForecast)
  if (kept.length === 0) throw noModelFits(failures)
  return {
    panels: horizons.map((horizon) => panelAt(horizon, series, origins, kept)),
    latest: kept.flatMap(({ model, attempts }) => {
      const last = attempts[attempts.length - 1]
      return 'reason' in last
        ? []
        : [{ model: model.name, summary: last.summary, forecast: Array.from(last.forecast) }]
    }),
    warnings: [...gapWarnings(historyOf(series, task.season)), ...failures],
  }
}

/** Refits each model at every origin, on the values before it alone, starting from its last fit. */
export function rollingForecasts(
  kernels: ModelKernels,
  series: ArrayLike<Value>,
  options: RollingOptions,
): RollingResult {
  const steps = rollOrigins(kernels, series, options)
  for (;;) {
    const step = steps.next()
    if (step.done) return step.value
  }
}
