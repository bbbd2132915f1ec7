import { InputError } from '../../errors.js'
import { quote } from '../../validate.js'
import { NumberReader } from '../cells/number-reader.js'
import { toTable } from '../layout/header.js'
import { columnFor, plainName, sampleOfNames } from '../layout/names.js'
import { openSheet } from '../open.js'
import type { CellOptions, ColumnOptions, FormatOptions, Remarks } from '../options.js'
import { placeOf, textOf, type Row, type Table } from '../sheet.js'
import type { Source } from '../source.js'

export interface TaskOptions
  extends FormatOptions, CellOptions, Pick<ColumnOptions, 'origin' | 'target' | 'actual' | 'where'> {
  /** Outcomes are published this many rounds after the first that follows their period. */
  lag: number
}

/** The usual names of each column, the likeliest first. */
export const ROLES = {
  model: ['model_id', 'model', 'forecaster'],
  origin: ['reference_date', 'origin_date', 'forecast_date', 'cutoff', 'survey', 'origin'],
  target: ['target_end_date', 'target_date', 'ds', 'target_period', 'date', 'target'],
  actual: ['observation', 'oracle_value', 'observed', 'actual', 'y'],
  type: ['output_type', 'type'],
  level: ['output_type_id', 'quantile_level', 'quantile'],
  value: ['value', 'predicted'],
}

/** NaN for a blank. */
export type ReadNumber = (row: Row, column: number) => number

export async function openTable(source: Source, options: FormatOptions, remarks: Remarks): Promise<Table> {
  const table = toTable(
    await openSheet(source, options, remarks),
    { headerLine: options.headerLine },
    remarks,
  )
  const twice = table.header.find((name, j) => name !== '' && table.header.indexOf(name) < j)
  if (twice !== undefined)
    throw new InputError(table.name, `has two columns named ${quote(twice)}`, 'Rename one')
  return table
}

/** -1 if none has any of the names. */
export function findColumn(header: readonly string[], names: readonly string[]): number {
  const plain = header.map(plainName)
  return names.map((name) => plain.indexOf(plainName(name))).find((column) => column >= 0) ?? -1
}

export function needColumn({ header, name }: Table, names: readonly string[], fix: string): number {
  const column = findColumn(header, names)
  if (column >= 0) return column
  throw new InputError(name, `has no column ${quote(names[0])}, only ${sampleOfNames(header)}`, fix)
}

/** The columns that say what is forecast: all but the given ones, and the row numbers that R and pandas add. */
export function otherColumns({ header }: Table, used: readonly number[]): number[] {
  return [...header.keys()].filter((j) => !used.includes(j) && !/^(Unnamed: \d+)?$/.test(header[j]))
}

/** The rows that meet `--where`: any value given for a column, in every column given. */
export function* chosenRows(table: Table, { where = [] }: TaskOptions): Iterable<Row> {
  const wanted = new Map<number, string[]>()
  for (const { column, value } of where) {
    const j = columnFor(table, column, '--where')
    wanted.set(j, [...(wanted.get(j) ?? []), value.trim()])
  }
  const conditions = [...wanted]
  for (const row of table.rows())
    if (conditions.every(([j, values]) => values.includes(textOf(row.cells[j])))) yield row
}

/** Runs `read`, and runs it again if a late number shows that the decimal mark was mistaken. */
export function withNumbers<Result>(
  table: Table,
  options: CellOptions,
  remarks: Remarks,
  read: (numberAt: ReadNumber) => Result,
): Result {
  const reader = new NumberReader(table, options)
  let count = 0
  const result = read(({ cells, line }, column) => {
    const value = reader.read(cells[column], line)
    if (value === undefined)
      throw reader.explain(cells[column], placeOf(table, line, table.header[column]), '')
    if (!Number.isNaN(value)) count++
    return value
  })
  if (reader.misread) return withNumbers(table, { ...options, decimal: ',' }, remarks, read)
  reader.finish(count, remarks)
  return result
}
