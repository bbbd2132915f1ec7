import type { CombineResult, MethodResult } from '../backtest/types.js'
import { plural } from '../validate.js'
import { alignColumns, fixed, formatFor } from './columns.js'
import type { CombinedSeries } from './combined.js'
import { printable } from './printable.js'

const MOST_WEIGHTS = 10
const MOST_OPEN_ROWS = 12

/** The ranking, the winner's weights and its forecasts, for a person to read. */
export function describeSeries({ id, delay, result }: CombinedSeries): string {
  const { periods, forecasters, scoredRows } = result
  const span = periods.length === 1 ? periods[0] : `${periods[0]} to ${periods.at(-1)}`
  const title =
    `${id === null ? '' : `${id}: `}${plural(forecasters.length, 'forecaster')}, ` +
    `${plural(periods.length, 'row')} (${span}), ${scoredRows} scored, delay ${delay}`
  // The sort is stable, so with nothing scored the first method asked for stands in for the winner.
  const ranked = result.results.toSorted((a, b) => a.mse - b.mse || 0)
  const sections = [
    [printable(title)],
    scoredRows === 0 ? [] : ranking(ranked),
    bestForecaster(result),
    scoredRows === 0 ? [] : weights(ranked[0], forecasters),
    openForecasts(ranked[0], result),
  ]
  return sections.flatMap((lines) => (lines.length === 0 ? [] : `${lines.join('\n')}\n`)).join('\n')
}

function ranking(ranked: MethodResult[]): string[] {
  const squared = formatFor(ranked.map(({ mse }) => mse))
  const plain = formatFor(ranked.map(({ rmse }) => rmse))
  const rows = ranked.map(({ method, mse, rmse, mae, bias, relativeMse, dm }) => {
    const pValue = dm.pValue < 0.001 ? '<0.001' : fixed(dm.pValue, 3)
    return [method, squared(mse), plain(rmse), plain(mae), plain(bias), fixed(relativeMse, 3), pValue]
  })
  return [
    ...alignColumns([['method', 'MSE', 'RMSE', 'MAE', 'bias', 'rel. MSE', 'DM p'], ...rows]),
    '',
    'A relative MSE below 1 beats the mean; a small Diebold-Mariano p says that luck is unlikely.',
  ]
}

function bestForecaster({ bestForecaster: best, scoredRows }: CombineResult): string[] {
  if (best === null) return []
  const rows = best.rows < scoredRows ? ` on its ${plural(best.rows, 'row')}` : ''
  const scores = `MSE ${formatFor([best.mse])(best.mse)}, relative MSE ${fixed(best.relativeMse, 3)}${rows}`
  return [`Best single forecaster, in hindsight: ${printable(best.name)} (${scores})`]
}

function weights(winner: MethodResult, forecasters: readonly string[]): string[] {
  const used = forecasters
    .map((name, j) => ({ name, weight: winner.weights[j] }))
    .filter(({ weight }) => weight !== 0)
    .sort((a, b) => Math.abs(b.weight) - Math.abs(a.weight))
  const rows = used.slice(0, MOST_WEIGHTS).map(({ name, weight }) => [name, fixed(weight, 3)])
  const rest = used.slice(MOST_WEIGHTS)
  const restWeight = rest.reduce((sum, { weight }) => sum + weight, 0)
  if (rest.length > 0) rows.push([`(${rest.length} more)`, fixed(restWeight, 3)])
  if (winner.intercept !== 0 || rows.length === 0) {
    rows.push(['(intercept)', formatFor([winner.intercept])(winner.intercept)])
  }
  return [`Latest weights of ${printable(winner.method)}:`, ...alignColumns(rows)]
}

function openForecasts({ method, forecast }: MethodResult, { periods, actual }: CombineResult): string[] {
  const open = [...periods.keys()].filter((t) => Number.isNaN(actual[t]) && !Number.isNaN(forecast[t]))
  if (open.length === 0) return []
  const shown = open.slice(-MOST_OPEN_ROWS)
  const format = formatFor(shown.map((t) => forecast[t]))
  const part =
    shown.length < open.length ? ` (the last ${shown.length} of ${open.length}; --out writes all)` : ''
  return [
    `Forecast by ${printable(method)} where there is no outcome yet${part}:`,
    ...alignColumns(shown.map((t) => [String(periods[t]), format(forecast[t])])),
  ]
}
