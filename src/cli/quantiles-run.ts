import type { EngineName } from '../engine/engine.js'
import { loadEngine } from '../engine/load.js'
import { InputError } from '../errors.js'
import type { Remarks } from '../io/options.js'
import type { TaskOptions } from '../io/probabilistic/table.js'
import type { Source } from '../io/source.js'
import { STANDARD_STREAM, openSource } from '../node/file-source.js'
import type { Engines } from '../probabilistic/backtest/quantile-rules.js'
import type { TaskTable } from '../report/hub-csv.js'
import type { OutputFlags } from './deliver.js'
import { say, sayWarnings } from './terminal.js'

// What `quantiles` and `histograms` share.

const MOST_NOTES = 20

export interface ProbabilisticFlags extends TaskOptions, OutputFlags {
  actuals?: string
  method?: string[]
  exclude?: string[]
  engine: EngineName
}

export async function loadEngines(name: EngineName): Promise<Engines> {
  const kernels =
    name === 'reference'
      ? (await import('../engine/reference/probabilistic/index.js')).referenceProbabilisticKernels
      : (await import('../engine/wasm/probabilistic/index.js')).wasmProbabilisticKernels
  return { core: await loadEngine(name), kernels }
}

export async function openActuals(
  path: string,
  { actuals }: ProbabilisticFlags,
): Promise<Source | undefined> {
  if (actuals === STANDARD_STREAM && path === STANDARD_STREAM)
    throw new InputError('--actuals', 'stdin already holds the forecasts', 'Give a path')
  return actuals === undefined ? undefined : openSource(actuals)
}

/** Says the remarks, and returns what the JSON has beside the results. */
export function announce(
  file: Remarks & { tasks: TaskTable },
  found: readonly string[],
): { tasks: Record<string, string>[]; warnings: string[] } {
  const warnings = [...file.warnings, ...found]
  const notes = [...new Set(file.notes)]
  notes.slice(0, MOST_NOTES).forEach(say)
  if (notes.length > MOST_NOTES) say(`(${notes.length - MOST_NOTES} more)`)
  sayWarnings(warnings)
  const { names, labels } = file.tasks
  return {
    tasks: labels.map((task) => Object.fromEntries(names.map((name, j) => [name, task[j]]))),
    warnings,
  }
}
