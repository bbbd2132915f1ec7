import { InputError } from '../../errors.js'
import { quote } from '../../validate.js'
import type { ReadOptions, Remarks } from '../options.js'
import type { ForecastFile } from '../read.js'
import type { OutcomeFile } from '../series/outcomes.js'
import { KEY_SEPARATOR } from '../series/records.js'
import { splitIntoSeries } from '../series/split.js'
import type { LabelColumn } from '../series/storage.js'
import type { Locator } from '../sheet.js'
import type { State } from './format.js'
import { recordsOf, seriesNames, type Ledger } from './ledger.js'

/** The file that this run merged into a ledger, and its line for each row that it gave. */
export interface Provenance {
  table: Locator
  lines: ReadonlyMap<number, number>
}

export interface SplitOptions extends ReadOptions {
  stateName: string
  needsOutcomes: boolean
  provenance?: { forecasts: Provenance; outcomes: Provenance | undefined }
}

/** The parts of the forecasts' series key that the outcomes share. */
function keyPartsOf(forecasts: Ledger, outcomes: Ledger): number[] {
  return seriesNames(outcomes).map((name) => seriesNames(forecasts).indexOf(name))
}

/** The series of a state, just as one file of all its rows would give them. */
export function seriesOfState(state: State, options: SplitOptions): ForecastFile {
  const { stateName, provenance } = options
  const read = (ledger: Ledger, from: Provenance | undefined): ReturnType<typeof recordsOf> => {
    const locator = {
      name: from?.table.name ?? stateName,
      unit: from?.table.unit ?? 'row',
      storedIn: stateName,
    }
    return recordsOf(ledger, locator, from?.lines ?? new Map())
  }
  const records = read(state.forecasts, provenance?.forecasts)
  records.hasHorizonZero ||= state.hasHorizonZero
  let outcomeFile: OutcomeFile | undefined
  if (state.outcomes !== null) {
    const own = read(state.outcomes, provenance?.outcomes)
    const keyParts = keyPartsOf(state.forecasts, state.outcomes)
    checkSeriesAreToldApart(state.forecasts, records.series.texts, keyParts)
    outcomeFile = { records: own, time: own.time as LabelColumn, keyParts, isGrowing: true }
  }
  const remarks: Remarks = { notes: [], warnings: [] }
  return { ...splitIntoSeries(records, outcomeFile, options, remarks), ...remarks }
}

/** Each day's file may hold one series, and only the state show that there are several. */
function checkSeriesAreToldApart({ labels }: Ledger, keys: string[], keyParts: number[]): void {
  const timeName = labels.find(({ role }) => role === 'time')?.name
  seriesNames({ labels }).forEach((name, part) => {
    if (keyParts.includes(part) || name === timeName) return
    if (new Set(keys.map((key) => key.split(KEY_SEPARATOR)[part])).size === 1) return
    const problem = `the stored outcomes have no column ${quote(name)} to tell the series apart`
    throw new InputError('--state', problem, 'Keep a state for each series')
  })
}
