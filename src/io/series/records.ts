import { InputError } from '../../errors.js'
import { NumberReader } from '../cells/number-reader.js'
import type { Layout } from '../layout/layout.js'
import { plainName } from '../layout/names.js'
import { LIMITS, checkCount } from '../limits.js'
import type { CellOptions, Remarks } from '../options.js'
import { isEmpty, placeOf, textOf, type Cell, type Table } from '../sheet.js'
import { RowFilter } from './filter.js'
import { BlockList, LabelColumn, detach } from './storage.js'

/** Joins the parts of a series' key. */
export const KEY_SEPARATOR = '\0'

export interface NumberColumn {
  /** Its position in the table. */
  readonly column: number
  /** Its position among a record's numbers. */
  readonly slot: number
  /** How many of its cells hold a number. */
  count: number
  /** The first cell that does not, in each series that has one. */
  readonly faults: Map<number, { cell: Cell; line: number }>
}

/** The rows of a table that are in use, as codes and numbers in typed arrays. */
export class Records {
  readonly series: LabelColumn
  readonly time: LabelColumn | undefined
  readonly origin: LabelColumn | undefined
  readonly target: LabelColumn | undefined
  readonly horizon: LabelColumn | undefined
  readonly forecaster: LabelColumn | undefined
  readonly forecasts: NumberColumn[]
  readonly actual: NumberColumn | undefined
  readonly lines = new BlockList(Int32Array)
  readonly reader: NumberReader
  /** Even among the rows that were filtered out. */
  hasHorizonZero = false
  private readonly numberColumns: NumberColumn[]
  private readonly numbers = new BlockList(Float64Array)

  private constructor(
    readonly table: Table,
    readonly layout: Layout,
    options: CellOptions,
  ) {
    const { time, series, forecasts, actual } = layout
    const labels = (column: number | undefined, cellOf?: (cells: Cell[]) => Cell): LabelColumn | undefined =>
      column === undefined
        ? undefined
        : new LabelColumn(cellOf ?? ((cells) => cells[column]), (line) => this.placeOf(line, column))
    this.series = new LabelColumn(keyReader(series), (line) => placeOf(table, line))
    this.time = labels(time.at(0), time.length > 1 ? periodJoiner(time, table.header) : undefined)
    this.origin = labels(layout.origin?.column)
    this.target = labels(layout.target)
    this.horizon = labels(layout.horizon)
    this.forecaster = labels(layout.forecaster)
    this.numberColumns = [...forecasts, ...(actual === undefined ? [] : [actual])].map((column, slot) => {
      return { column, slot, count: 0, faults: new Map() }
    })
    this.forecasts = this.numberColumns.slice(0, forecasts.length)
    this.actual = this.numberColumns.at(forecasts.length)
    this.reader = new NumberReader(table, options)
    this.fill()
  }

  static read(table: Table, layout: Layout, options: CellOptions, remarks: Remarks): Records {
    const records = new Records(table, layout, options)
    if (records.reader.misread) return Records.read(table, layout, { ...options, decimal: ',' }, remarks)
    const numbers = records.numberColumns.reduce((sum, { count }) => sum + count, 0)
    records.reader.finish(numbers, remarks)
    return records
  }

  get length(): number {
    return this.lines.length
  }

  numberAt(record: number, { slot }: NumberColumn): number {
    return this.numbers.at(record * this.numberColumns.length + slot)
  }

  placeOf(line: number, column: number): string {
    const name = this.table.header[column]
    return name === ''
      ? `${placeOf(this.table, line)}, column ${column + 1}`
      : placeOf(this.table, line, name)
  }

  /** Throws for the first cell of a series, in these columns, that is no number. */
  checkNumbers(series: number, columns: readonly NumberColumn[]): void {
    const faults = columns.flatMap((column) => {
      const fault = column.faults.get(series)
      return fault === undefined ? [] : { ...fault, column }
    })
    if (faults.length === 0) return
    const { cell, line, column } = faults.reduce((first, next) => (next.line < first.line ? next : first))
    const isOptional = column !== this.actual && this.forecaster === undefined
    const otherFix = isOptional ? ', or leave the column out with --exclude' : ''
    throw this.reader.explain(cell, this.placeOf(line, column.column), otherFix)
  }

  private fill(): void {
    const { table, reader, numbers, numberColumns, horizon } = this
    const filter = new RowFilter(this.layout)
    const labels = [this.time, this.origin, this.target, horizon, this.forecaster].filter((each) => !!each)
    for (const { cells, line } of table.rows()) {
      if (horizon !== undefined && !this.hasHorizonZero) {
        const cell = horizon.cellOf(cells)
        this.hasHorizonZero = +cell === 0 && !isEmpty(cell)
      }
      if (!filter.keeps(cells)) continue
      const series = this.series.add(cells, line)
      for (const column of labels) column.add(cells, line)
      for (const column of numberColumns) {
        const cell = cells[column.column]
        const value = reader.read(cell, line)
        numbers.push(value ?? NaN)
        if (value === undefined) {
          if (!column.faults.has(series)) column.faults.set(series, { cell: detach(cell), line })
        } else if (!Number.isNaN(value)) column.count++
      }
      this.lines.push(line)
      checkCount(this.length, LIMITS.rows, 'rows', table.name)
      checkCount(numbers.length, LIMITS.numbers, 'numbers', table.name)
    }
    filter.checkAllFound(table)
    if (this.length === 0)
      throw new InputError(table.name, 'no row is left by --where and --exclude together')
  }
}

function keyReader(columns: number[]): (cells: Cell[]) => Cell {
  if (columns.length < 2) return columns.length === 0 ? () => '' : (cells) => cells[columns[0]]
  return (cells) => columns.map((j) => textOf(cells[j])).join(KEY_SEPARATOR)
}

/** A year and its quarter, week or month and day, or a date and its time of day, as one period. */
function periodJoiner(columns: number[], header: readonly string[]): (cells: Cell[]) => Cell {
  const joints: Record<string, string> = { quarter: 'Q', week: '-W', month: '-', day: '-' }
  const before = columns.map((j, k) => (k === 0 ? '' : (joints[plainName(header[j])] ?? ' ')))
  return (cells) => columns.map((j, k) => before[k] + textOf(cells[j]).replace(/^[QW](?=\d)/i, '')).join('')
}
