import type { SimulatedScores, SimulationResult } from '../simulate/result.js'
import type { Scenario } from '../simulate/scenario.js'

export type StudyName = 'zhao' | 'miller' | 'qian' | 'timmermann' | 'pike'

type Key = string | number | null

/** One figure of a study, with the keys that say which. */
export interface Cell {
  [key: string]: Key | undefined
  value: number
  standardError: number
  published?: number
  /** From a separate simulation, where the paper prints no numbers. */
  independent?: number
}

/** A curve behind one of a paper's figures, by period unless its keys say otherwise. */
export interface Series {
  [key: string]: Key | number[]
  values: number[]
}

/** Cells to be shown with a row for each combination of `rows`, and a column for each value of `column`. */
export interface StudyTable {
  title: string
  rows: string[]
  column: string
  cells: Cell[]
}

/** A table whose run also gave the curves of a figure. */
export interface TableWithCurves extends StudyTable {
  series?: Series[]
}

export interface Findings {
  tables: StudyTable[]
  series: Series[]
}

/** A public scenario, and how to read its result. Findings with one title are merged. */
export interface Experiment {
  scenario: Scenario
  read(result: SimulationResult, all: ReadonlyMap<Experiment, SimulationResult>): Findings
}

export interface StudySize {
  seed?: number
  replications?: number
}

export function relativeScore(scores: SimulatedScores): Pick<Cell, 'value' | 'standardError'> {
  return { value: scores.relativeMse, standardError: scores.relativeMseStandardError }
}

export async function runStudy(
  experiments: Experiment[],
  simulateAll: (scenarios: Scenario[]) => Promise<SimulationResult[]>,
): Promise<Findings> {
  const results = await simulateAll(experiments.map(({ scenario }) => scenario))
  const all = new Map(experiments.map((experiment, k) => [experiment, results[k]]))
  const findings = experiments.map((experiment, k) => experiment.read(results[k], all))
  const tables = new Map<string, StudyTable>()
  for (const table of findings.flatMap((found) => found.tables)) {
    tables.set(table.title, { ...table, cells: [...(tables.get(table.title)?.cells ?? []), ...table.cells] })
  }
  return { tables: [...tables.values()], series: findings.flatMap(({ series }) => series) }
}
