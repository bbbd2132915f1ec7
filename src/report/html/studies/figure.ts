import type { Cell, Findings, Series } from '../../../studies/study.js'
import { lineChart, lineLegend, type LineChart } from '../charts/lines.js'
import { hint, panels, section } from '../page/blocks.js'
import { markup, type Content } from '../page/markup.js'

type Keyed = Cell | Series
export type Keys = Record<string, string | number | undefined>
export type Panel = [heading: string, chart: LineChart]

/** How a study's findings are drawn and summed up. */
export interface StudyView {
  title: string
  /** What the short names of the methods stand for. */
  glossary: string
  /** Each method's score over the plain average's, in every setting that was run without hindsight. */
  contest?: { measure: string; of: string; cells(all: Cell[]): Cell[] }
  figures(findings: Findings, cells: Cell[]): Content
  /** What the paper draws and the report does not, and why. */
  leftOut?: string
}

/** A key given as undefined must be absent. */
export function having<Item extends Keyed>(items: readonly Item[], keys: Keys): Item[] {
  return items.filter((item) => Object.entries(keys).every(([key, value]) => item[key] === value))
}

export function distinct(items: readonly Keyed[], key: string): (string | number)[] {
  return [...new Set(items.map((item) => item[key] as string | number))]
}

/** Each combination of the keys that occurs, with its items. */
export function groupsOf<Item extends Keyed>(items: readonly Item[], keys: string[]): [Keys, Item[]][] {
  const settings = items.map((item) => Object.fromEntries(keys.map((key) => [key, item[key]])) as Keys)
  const unique = new Map(settings.map((setting) => [JSON.stringify(setting), setting]))
  return [...unique.values()].map((setting) => [setting, having(items, setting)])
}

/** A line for each method, along one key of the cells. */
export function alongKey(
  cells: readonly Cell[],
  key: string,
  methods: readonly string[],
): Pick<LineChart, 'periods' | 'lines'> {
  const periods = distinct(cells, key)
  const lines = methods.map((method) => ({
    label: method,
    values: periods.map((at) => having(cells, { method, [key]: at })[0]?.value ?? NaN),
  }))
  return { periods, lines }
}

/** Charts with the same lines share a legend. */
export function panelGrid(all: readonly Panel[]): Content {
  if (all.length === 1) return [markup`<h3>${all[0][0]}</h3>`, lineChart(all[0][1])]
  const labelsOf = ([, { lines }]: Panel): string => lines.map(({ label }) => label).join()
  const isShared = all.every((own) => labelsOf(own) === labelsOf(all[0]))
  return [
    isShared && lineLegend(all[0][1]),
    panels(
      all.map(([heading, chart]) => [
        heading,
        [!isShared && lineLegend(chart), lineChart({ ...chart, isSmall: true })],
      ]),
    ),
  ]
}

/** Nothing, if the part of the study behind it was not run. */
export function figure(heading: string, caption: string, all: readonly Panel[]): Content {
  return all.length > 0 && section(heading, hint(caption), panelGrid(all))
}
