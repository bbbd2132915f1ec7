import type { BacktestScores } from '../forecast/types.js'
import { plural } from '../validate.js'
import { alignColumns, fixed, formatFor } from './columns.js'
import { columnsOf, type SeriesForecast } from './forecast-csv.js'
import { printable } from './printable.js'

const MOST_SHOWN_IN_FULL = 4
const MOST_LISTED = 20
const MOST_STEPS_LISTED = 6

export interface Entrant extends BacktestScores {
  name: string
  summary: string
}

/** The methods, then the models. */
export function entrantsOf({ results, models }: SeriesForecast): Entrant[] {
  return [
    ...results.map((result) => ({ ...result, name: result.method, summary: 'combination' })),
    ...models.map((fit) => ({ ...fit, name: `model:${fit.model}` })),
  ]
}

function ranking(series: SeriesForecast): string[] {
  const ranked = entrantsOf(series)
    .filter(({ rows }) => rows > 0)
    .sort((a, b) => a.relativeMse - b.relativeMse)
  if (ranked.length === 0) return ['There is no backtest, so no ranking.']
  const format = formatFor(ranked.map(({ rmse }) => rmse))
  const rows = ranked.map(({ name, summary, rmse, mae, relativeMse }) => [
    name,
    summary,
    format(rmse),
    format(mae),
    fixed(relativeMse, 3),
  ])
  return [
    `Backtest on ${plural(series.origins, 'origin')}, all steps ahead together. A relative MSE below 1 beats the models' mean.`,
    '',
    ...alignColumns([['', 'latest fit', 'RMSE', 'MAE', 'rel. MSE'], ...rows]),
  ]
}

function inFull(series: SeriesForecast): string[] {
  const { id, periods, results, models } = series
  const format = formatFor(series.forecast)
  // Only the first method's intervals, to keep the table narrow.
  const columns = results.flatMap((result, k) => columnsOf(k === 0 ? result : { ...result, intervals: [] }))
  const rows = periods.map((period, h) => [String(period), ...columns.map(([, values]) => format(values[h]))])
  return [
    `${id === null ? 'Forecasts' : `${printable(id)}: forecasts`} from ${plural(models.length, 'model')}`,
    '',
    ...alignColumns([['period', ...columns.map(([name]) => name)], ...rows]),
    '',
    ...ranking(series),
  ]
}

function overallRanking(all: SeriesForecast[]): string[] {
  const logRatios = new Map<string, number[]>()
  for (const { name, relativeMse } of all.flatMap(entrantsOf)) {
    if (!logRatios.has(name)) logRatios.set(name, [])
    // A ratio of zero or infinity, from a perfect forecast, would swamp a geometric mean.
    if (Number.isFinite(Math.log(relativeMse))) logRatios.get(name)?.push(Math.log(relativeMse))
  }
  const rows = [...logRatios]
    .filter(([, logs]) => logs.length > 0)
    .map(([name, logs]) => ({ name, logs, ratio: Math.exp(logs.reduce((a, b) => a + b) / logs.length) }))
    .sort((a, b) => a.ratio - b.ratio)
    .map(({ name, logs, ratio }) => [
      name,
      fixed(ratio, 3),
      `${logs.filter((log) => log < 0).length} of ${logs.length}`,
    ])
  if (rows.length === 0) return ['There is no backtest, so no ranking.']
  return [
    "Backtest. The relative MSE is the geometric mean over the series: below 1 beats the models' mean.",
    '',
    ...alignColumns([['', 'rel. MSE', 'beats the mean'], ...rows]),
  ]
}

function inBrief(all: SeriesForecast[]): string[] {
  const steps = all[0].forecast.slice(0, MOST_STEPS_LISTED).map((_, h) => `step ${h + 1}`)
  const rows = all
    .slice(0, MOST_LISTED)
    .map(({ id, periods, forecast }) => [
      String(id),
      String(periods[0]),
      ...forecast.slice(0, MOST_STEPS_LISTED).map(formatFor(forecast)),
    ])
  return [
    `Forecasts by ${printable(all[0].results[0].method)} for ${rows.length < all.length ? `the first ${rows.length} of ` : ''}${all.length} series`,
    '',
    ...alignColumns([['series', 'from', ...steps], ...rows]),
    '',
    ...overallRanking(all),
    '',
    '--out and --json give every series, step and model.',
  ]
}

/** A few series each in full, or one ranking over many. */
export function describeForecasts(all: SeriesForecast[]): string {
  const blocks = all.length <= MOST_SHOWN_IN_FULL ? all.map(inFull) : [inBrief(all)]
  return blocks.map((lines) => `${lines.join('\n')}\n`).join('\n')
}
