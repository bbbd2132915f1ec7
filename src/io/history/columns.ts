import { InputError } from '../../errors.js'
import { isBlank, isNumeric } from '../cells/number.js'
import { parsePeriod } from '../cells/period.js'
import { ColumnPool } from '../layout/column-pool.js'
import { checkUpright, takeTime } from '../layout/detect.js'
import { toTable } from '../layout/header.js'
import type { Layout } from '../layout/layout.js'
import { NAMES, columnFor, sampleOfNames } from '../layout/names.js'
import type { ReadOptions, Remarks } from '../options.js'
import { firstRows, placeOf, textOf, type Cell, type Row, type Sheet, type Table } from '../sheet.js'

const ROWS_NEAR_TOP = 100
const MANY_COLUMNS = 6

const isValue = (cell: Cell): boolean => isNumeric(cell) || isBlank(cell)

/** A bare list of values, with or without a name on top. An empty line in it is a missing value. */
function listTable(sheet: Sheet, top: Row): Table {
  const isNamed = !isValue(top.cells[0])
  function* rows(): Iterable<Row> {
    for (const { cells, line } of sheet.rows()) {
      if (line < top.line + Number(isNamed)) continue
      if (cells.length > 1)
        throw new InputError(
          placeOf(sheet, line),
          'has several cells, unlike the rows above',
          'Give one value a line',
        )
      yield { cells: [cells[0] ?? ''], line }
    }
  }
  return { ...sheet, header: [isNamed ? textOf(top.cells[0]) : 'value'], rows }
}

export function tableOfValues(sheet: Sheet, options: ReadOptions, remarks: Remarks): Table {
  if ('header' in sheet) return sheet as Table
  const top = firstRows(sheet, ROWS_NEAR_TOP)
  if (top.length > 0 && options.headerLine === undefined && top.every(({ cells }) => cells.length === 1))
    return listTable(sheet, top[0])
  const table = toTable(sheet, options, remarks)
  const [first, ...others] = table.header
  if (options.headerLine === undefined && (isNumeric(first) || parsePeriod(first)) && others.every(isValue))
    throw new InputError(
      sheet.name,
      'has no header',
      'Add a first line that names the columns, such as date,value',
    )
  return table
}

function takeKeys(pool: ColumnPool, time: number[]): number[] {
  const certain = pool.named(NAMES.series)
  const timeRepeats = time.length === 1 && pool.repeats(time[0])
  const isKey = (j: number): boolean =>
    pool.isNamed(j, NAMES.maybeSeries)
      ? pool.holdsLabels(j) && (pool.repeats(j) || timeRepeats)
      : !pool.holdsNumbers(j) && (timeRepeats || new Set(pool.texts(j)).size === 1)
  return (certain.length > 0 ? certain : pool.remaining().filter(isKey)).map((j) => pool.take(j))
}

/** A column named as the values are, or else every column of numbers. */
function takeValues(pool: ColumnPool): number[] {
  const { header, name } = pool.table
  const isMeasured = (j: number): boolean =>
    pool.holdsNumbers(j) &&
    pool.texts(j).length + header[j].length > 0 &&
    !pool.isNamed(j, [...NAMES.time, ...NAMES.rowNumber, 'id']) &&
    !(j === 0 && header[j] === '')
  const named = pool.named([...NAMES.actual, 'value'])
  const columns = named.length > 0 ? named.slice(0, 1) : pool.remaining().filter(isMeasured)
  if (columns.length === 0)
    throw new InputError(
      name,
      'has no column of numbers',
      `Choose among ${sampleOfNames(header)} with --actual`,
    )
  const names = columns.map((j) => header[j])
  if (new Set(names).size < names.length)
    throw new InputError(name, 'two columns of numbers have the same name', 'Rename or remove one')
  return columns.map((j) => pool.take(j))
}

/** The columns of values stand where a file of forecasts has its forecasters. */
export function layoutOfValues(table: Table, options: ReadOptions): Layout {
  const pool = new ColumnPool(table)
  const typedTime = pool.takeTyped(options.time, '--time')
  const actual = pool.takeTyped(options.actual, '--actual')
  if (actual !== undefined && actual === typedTime)
    throw new InputError('--actual', 'is already the --time column')
  const typedKeys = options.series?.map((name) => pool.take(columnFor(table, name, '--series')))
  for (const name of options.exclude ?? []) pool.takeTyped(name, '--exclude')
  const filters = pool.filtersFor(options.where ?? [])
  const time = typedTime !== undefined ? [typedTime] : table.header.length === 1 ? [] : takeTime(pool)
  if (typedTime === undefined && actual === undefined) checkUpright(pool, time)
  const series = typedKeys ?? takeKeys(pool, time)
  for (const { column } of filters) pool.take(column)
  const forecasts = actual === undefined ? takeValues(pool) : [actual]
  return { time, series, forecasts, filters, excluded: [], unused: pool.remaining() }
}

/** As in the M4 files, whose header only numbers the columns: each row has a name, and none has a period. */
export function mayLieSideways({ time, series, forecasts, unused }: Layout): boolean {
  return time.length + series.length === 0 && forecasts.length >= MANY_COLUMNS && unused.includes(0)
}

export function describeColumns(
  { time, series, forecasts, unused }: Layout,
  header: readonly string[],
): string {
  const roles = Object.entries({ time, series, values: forecasts, 'not used': unused })
    .filter(([, columns]) => columns.length > 0)
    .map(([role, columns]) => `${role} ${sampleOfNames(columns.map((j) => header[j]))}`)
  return `Columns: ${[...(time.length === 0 ? ['no time column, so rows count as oldest first'] : []), ...roles].join('; ')}.`
}
