import type { SimulationCase } from '../../../simulate/result.js'
import { MOST_LINES } from '../charts/legend.js'
import { lineChart, lineLegend, type LineChart } from '../charts/lines.js'
import { folded, hint, panels, section, table } from '../page/blocks.js'
import { sentences, type Markup } from '../page/markup.js'
import { count } from '../page/wording.js'
import { withError } from './case.js'

const MOST_PANELS = 12
const MOST_ROWS = 300

const valueText = (value: unknown): string => (typeof value === 'string' ? value : JSON.stringify(value))

export function settingOf({ parameters }: SimulationCase, without?: string): string {
  const entries = Object.entries(parameters).filter(([key]) => key !== without)
  return entries.map(([key, value]) => `${key} = ${valueText(value)}`).join(', ')
}

/** Positions in `results`, the best over all cases first. */
export function overallOrder(cases: readonly SimulationCase[]): { k: number; ratio: number }[] {
  return cases[0].results
    .map((_, k) => {
      const logs = cases.map(({ results }) => Math.log(results[k].relativeMse))
      return { k, ratio: Math.exp(logs.reduce((total, log) => total + log) / logs.length) }
    })
    .sort((a, b) => a.ratio - b.ratio)
}

/** Curves along the key with the most values, and a panel for each setting of the others. */
export function sweepSection(cases: readonly SimulationCase[]): Markup {
  const keys = Object.keys(cases[0].parameters)
  const sizeOf = (key: string): number =>
    new Set(cases.map(({ parameters }) => valueText(parameters[key]))).size
  const along = keys.reduce((most, key) => (sizeOf(key) > sizeOf(most) ? key : most))
  const groups = new Map<string, SimulationCase[]>()
  for (const own of cases)
    groups.set(settingOf(own, along), [...(groups.get(settingOf(own, along)) ?? []), own])
  const { results } = cases[0]
  const rivals = overallOrder(cases).filter(({ k }) => results[k].spec.method !== 'mean')
  const shown = rivals.slice(0, MOST_LINES)
  const charts = [...groups].slice(0, MOST_PANELS).map(([setting, group]): [string, LineChart] => [
    setting,
    {
      measure: 'MSE relative to the plain average',
      periods: group.map(({ parameters }) => valueText(parameters[along])),
      periodName: along,
      lines: shown.map(({ k }) => ({
        label: results[k].method,
        values: group.map((own) => own.results[k].relativeMse),
      })),
      baseline: 1,
      isSmall: groups.size > 1,
    },
  ])
  const rows = cases
    .slice(0, MOST_ROWS)
    .map((own) => [...keys.map((key) => valueText(own.parameters[key])), ...own.results.map(withError)])
  return section(
    'Across the sweep',
    hint(
      sentences(
        'Below the line beats the plain average. The swept values are spaced evenly.',
        shown.length < rivals.length && `Shown are the best ${shown.length} of ${rivals.length} methods.`,
        charts.length < groups.size &&
          `These are the first ${charts.length} of ${count(groups.size, 'panel')}.`,
      ),
    ),
    groups.size === 1
      ? lineChart(charts[0][1])
      : [lineLegend(charts[0][1]), panels(charts.map(([setting, chart]) => [setting, lineChart(chart)]))],
    folded(
      `${rows.length < cases.length ? `The first ${rows.length} of ${count(cases.length)}` : 'All'} cases, ± one standard error`,
      table([...keys, ...results.map(({ method }) => method)], rows),
    ),
  )
}
