import type { SimulatedScores, SimulationCase, SimulationResult } from '../simulate/result.js'
import { alignColumns, fixed, formatFor } from './columns.js'
import { printable } from './printable.js'

/** More cases than this get a line each. */
const MOST_SHOWN_IN_FULL = 4
const MOST_RIVALS = 12

function withError(value: number, standardError: number, format: (value: number) => string): string {
  return `${format(value)} ± ${format(standardError)}`
}

function relative({ relativeMse, relativeMseStandardError }: SimulatedScores): string {
  return withError(relativeMse, relativeMseStandardError, (value) => fixed(value, 4))
}

function describeCase({ parameters, results, winRates }: SimulationCase): string[] {
  const ranked = [...results.keys()].sort((a, b) => results[a].mse - results[b].mse)
  const rivals = ranked.length <= MOST_RIVALS ? ranked : ranked.slice(0, 1)
  const spans = Object.keys(results[0].spans)
  const format = formatFor(results.map(({ mse }) => mse))
  const rows = ranked.map((k, rank) => [
    `${rank + 1}. ${results[k].method}`,
    withError(results[k].mse, results[k].mseStandardError, format),
    relative(results[k]),
    ...spans.map((span) => relative(results[k].spans[span])),
    ...rivals.map((rival) => (rival === k ? '' : `${fixed(100 * winRates[k][rival], 0)}%`)),
  ])
  const setting = Object.entries(parameters).map(([key, value]) => `${key} = ${JSON.stringify(value)}`)
  const headings = ['method', 'MSE', 'rel. MSE', ...spans, ...rivals.map((_, rank) => `v. ${rank + 1}`)]
  return [
    ...(setting.length > 0 ? [printable(setting.join(', '))] : []),
    ...alignColumns([headings, ...rows]),
    '',
  ]
}

function describeSweep(cases: SimulationCase[]): string[] {
  const headings = [...Object.keys(cases[0].parameters), ...cases[0].results.map(({ method }) => method)]
  const rows = cases.map(({ parameters, results }) => [
    ...Object.values(parameters).map((value) => JSON.stringify(value)),
    ...results.map(relative),
  ])
  return [...alignColumns([headings, ...rows]), '']
}

export function describeSimulation({ draws, repeats, seed, precision, cases }: SimulationResult): string {
  const size =
    repeats === 1 ? '' : ` (${draws.toLocaleString('en')} draws of ${repeats.toLocaleString('en')} repeats)`
  const isInFull = cases.length <= MOST_SHOWN_IN_FULL
  const lines = [
    `${(draws * repeats).toLocaleString('en')} replications${size}, seed ${seed}${precision === 'single' ? ', single precision' : ''}`,
    '',
    ...(isInFull ? cases.flatMap(describeCase) : describeSweep(cases)),
    isInFull
      ? 'A relative MSE below 1 beats the mean; ± is one standard error; "v. 1" is the share of replications won against method 1.'
      : "Each figure is the MSE relative to the mean's, ± one standard error. --json and --out give the rest.",
  ]
  return `${lines.join('\n')}\n`
}
