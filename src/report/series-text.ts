import type { CombineResult, MethodResult } from '../backtest/types.js'
import { plural } from '../validate.js'
import { alignColumns, fixed, formatFor } from './columns.js'
import { autoResult, type CombinedSeries } from './combined.js'
import { describeOracles } from './oracles-text.js'
import { printable } from './printable.js'
import { describeRanking } from './ranking-text.js'

const MOST_WEIGHTS = 10
const MOST_OPEN_ROWS = 12

/** The ranking, then the weights and forecasts of `auto` or else the winner, for a person to read. */
export function describeSeries({ id, delay, result }: CombinedSeries, isPooled: boolean): string {
  const { periods, forecasters, scoredRows } = result
  const span = periods.length === 1 ? periods[0] : `${periods[0]} to ${periods.at(-1)}`
  const title =
    `${id === null ? '' : `${id}: `}${plural(forecasters.length, 'forecaster')}, ` +
    `${plural(periods.length, 'row')} (${span}), ${scoredRows} scored, delay ${delay}${isPooled ? ', weights pooled' : ''}`
  // The sort is stable, so with nothing scored the first method asked for stands in for the winner.
  const ranked = result.results.toSorted((a, b) => a.loss - b.loss || 0)
  const answer = autoResult(result) ?? ranked[0]
  const sections = [
    [printable(title)],
    scoredRows === 0 ? [] : describeRanking(ranked, result),
    bestForecaster(result),
    describeOracles(ranked, result),
    result.results.flatMap(explanation),
    scoredRows === 0 && !isPooled ? [] : weights(answer, forecasters),
    intervalCoverage(answer),
    openForecasts(answer, result),
  ]
  return sections.flatMap((lines) => (lines.length === 0 ? [] : `${lines.join('\n')}\n`)).join('\n')
}

function explanation(result: MethodResult): string[] {
  if (!('explanation' in result) || typeof result.explanation !== 'string') return []
  return [printable(result.explanation)]
}

function bestForecaster({ bestForecaster: best, scoredRows }: CombineResult): string[] {
  if (best === null) return []
  const rows = best.rows < scoredRows ? ` on its ${plural(best.rows, 'row')}` : ''
  const scores = `MSE ${formatFor([best.mse])(best.mse)}, relative MSE ${fixed(best.relativeMse, 3)}${rows}`
  return [`Best single forecaster, in hindsight: ${printable(best.name)} (${scores})`]
}

function weights(answer: MethodResult, forecasters: readonly string[]): string[] {
  const used = forecasters
    .map((name, j) => ({ name, weight: answer.weights[j] }))
    .filter(({ weight }) => weight !== 0)
    .sort((a, b) => Math.abs(b.weight) - Math.abs(a.weight))
  const rows = used.slice(0, MOST_WEIGHTS).map(({ name, weight }) => [name, fixed(weight, 3)])
  const rest = used.slice(MOST_WEIGHTS)
  const restWeight = rest.reduce((sum, { weight }) => sum + weight, 0)
  if (rest.length > 0) rows.push([`(${rest.length} more)`, fixed(restWeight, 3)])
  if (answer.intercept !== 0 || rows.length === 0) {
    rows.push(['(intercept)', formatFor([answer.intercept])(answer.intercept)])
  }
  return [`Latest weights of ${printable(answer.method)}:`, ...alignColumns(rows)]
}

function intervalCoverage({ method, intervals = [] }: MethodResult): string[] {
  const scored = intervals.filter(({ coverage }) => !Number.isNaN(coverage))
  if (scored.length === 0) return []
  return [
    `Outcomes within the real-time intervals of ${printable(method)}:`,
    ...alignColumns(
      scored.map(({ level, coverage }) => [`${level}% interval`, `${fixed(100 * coverage, 1)}%`]),
    ),
  ]
}

function openForecasts(
  { method, forecast, intervals = [] }: MethodResult,
  { periods, actual }: CombineResult,
): string[] {
  const open = [...periods.keys()].filter((t) => Number.isNaN(actual[t]) && !Number.isNaN(forecast[t]))
  if (open.length === 0) return []
  const shown = open.slice(-MOST_OPEN_ROWS)
  const format = formatFor(shown.map((t) => forecast[t]))
  const part =
    shown.length < open.length ? ` (the last ${shown.length} of ${open.length}; --out writes all)` : ''
  const columns = [forecast, ...intervals.flatMap(({ lower, upper }) => [lower, upper])]
  const ends = intervals.flatMap(({ level }) => [`lo ${level}%`, `hi ${level}%`])
  const headings = ends.length === 0 ? [] : [['', 'forecast', ...ends]]
  return [
    `Forecast by ${printable(method)} where there is no outcome yet${part}:`,
    ...alignColumns([
      ...headings,
      ...shown.map((t) => [String(periods[t]), ...columns.map((column) => format(column[t]))]),
    ]),
  ]
}
