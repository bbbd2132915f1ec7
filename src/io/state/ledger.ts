import type { Layout } from '../layout/layout.js'
import { KEY_SEPARATOR, Records } from '../series/records.js'
import type { Cell, Locator, Row, Table } from '../sheet.js'

const PERIOD_ROLES = ['time', 'origin', 'cutoff', 'target'] as const
export const ROLES = ['series', ...PERIOD_ROLES, 'horizon', 'forecaster'] as const

export interface Label {
  role: (typeof ROLES)[number]
  name: string
}

/** The labels as text, then the outcome, then the forecasts. A missing number is null. */
export type LedgerRow = (string | number | null)[]

/**
 * Rows as files gave them, one for each combination of labels. Horizons and delays are not stored but
 * worked out from all the rows, since one day's rows cannot show them.
 */
export interface Ledger {
  /** Those of the series come first. */
  labels: Label[]
  /** The name of the column of outcomes; null if there has been none. */
  actual: string | null
  /** The names of the columns of forecasts. The long layout has one, and a table of outcomes none. */
  forecasts: string[]
  rows: LedgerRow[]
}

export function labelsOf({ layout, table: { header } }: Records): Label[] {
  const { series, time, origin, target, horizon, forecaster } = layout
  const label = (role: Label['role'], j: number | undefined): Label[] =>
    j === undefined ? [] : [{ role, name: header[j] }]
  return [
    ...series.flatMap((j) => label('series', j)),
    ...(time.length > 1 ? [{ role: 'time', name: 'period' } as const] : label('time', time.at(0))),
    ...label(origin?.isCutoff ? 'cutoff' : 'origin', origin?.column),
    ...label('target', target),
    ...label('horizon', horizon),
    ...label('forecaster', forecaster),
  ]
}

export function seriesNames({ labels }: Pick<Ledger, 'labels'>): string[] {
  return labels.filter(({ role }) => role === 'series').map(({ name }) => name)
}

/** The different keys of its series, written as in Records. */
export function seriesKeys(ledger: Ledger): Set<string> {
  const parts = seriesNames(ledger).length
  const keys = new Set<string>()
  for (const row of ledger.rows)
    keys.add(parts === 1 ? String(row[0]) : row.slice(0, parts).join(KEY_SEPARATOR))
  return keys
}

/** Reads a ledger as if it were one file. `lines` places the rows that this run's file gave or changed. */
export function recordsOf(ledger: Ledger, locator: Locator, lines: ReadonlyMap<number, number>): Records {
  const { labels, actual, forecasts, rows } = ledger
  const all = (role: Label['role']): number[] => [...labels.keys()].filter((j) => labels[j].role === role)
  const origin = all('cutoff').at(0) ?? all('origin').at(0)
  const layout: Layout = {
    series: all('series'),
    time: all('time'),
    origin: origin === undefined ? undefined : { column: origin, isCutoff: labels[origin].role === 'cutoff' },
    target: all('target').at(0),
    horizon: all('horizon').at(0),
    forecaster: all('forecaster').at(0),
    actual: actual === null ? undefined : labels.length,
    forecasts: forecasts.map((_, j) => labels.length + 1 + j),
    filters: [],
    excluded: [],
    unused: [],
  }
  const table: Table = {
    ...locator,
    header: [...labels.map(({ name }) => name), actual ?? '', ...forecasts],
    *rows(): Iterable<Row> {
      for (let k = 0; k < rows.length; k++) {
        const cells = rows[k].includes(null) ? rows[k].map((cell) => cell ?? '') : (rows[k] as Cell[])
        yield { cells, line: lines.get(k) ?? 0 }
      }
    },
  }
  return Records.read(table, layout, {}, { notes: [], warnings: [] })
}
