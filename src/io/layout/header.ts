import { InputError } from '../../errors.js'
import { MOST_FORECASTERS } from '../../panel/values.js'
import { plural } from '../../validate.js'
import { isNumeric } from '../cells/number.js'
import { parsePeriod } from '../cells/period.js'
import { checkCount } from '../limits.js'
import type { ReadOptions, Remarks } from '../options.js'
import {
  firstRows,
  isEmpty,
  modeOf,
  placeOf,
  textOf,
  type Cell,
  type Row,
  type Sheet,
  type Table,
} from '../sheet.js'
import { NAMES, countKnownNames, plainName } from './names.js'

const ROWS_NEAR_TOP = 100

/** Finds the header, and leaves out titles, comments, empty rows and footnotes. */
export function toTable(sheet: Sheet, options: ReadOptions, remarks: Remarks): Table {
  if ('header' in sheet) return sheet as Table
  const top = firstRows(sheet, ROWS_NEAR_TOP + (options.headerLine ?? 0))
  const at =
    options.headerLine === undefined ? findHeader(sheet, top, options) : rowAt(sheet, top, options.headerLine)
  const { cells, line } = top[at]
  checkCount(cells.length, MOST_FORECASTERS, 'columns', sheet.name)
  if (at > 0 && options.headerLine === undefined) {
    remarks.notes.push(`${placeOf(sheet, line)} is taken as the header; --header-line chooses another.`)
  }
  const body = top.slice(at + 1).filter((row) => !isComment(row.cells) && filledCells(row.cells) > 1)
  const header = cells.map(textOf)
  if (lacksFirstName(header, body)) header.unshift('')
  const usualWidth = modeOf(body.map((row) => row.cells.length)).value
  // Some programs end every row but the header with a delimiter, or the other way round.
  const isPadded =
    body.every((row) => row.cells.length === usualWidth) && header.slice(usualWidth).every(isEmpty)
  const width = isPadded && body.length > 0 ? usualWidth : header.length
  header.length = Math.min(header.length, width)
  return { ...sheet, header, rows: () => dataRows(sheet, top[at], header.length, width) }
}

function filledCells(cells: readonly Cell[]): number {
  return cells.filter((cell) => !isEmpty(cell)).length
}

function isComment([first]: readonly Cell[]): boolean {
  return typeof first === 'string' && (first.startsWith('# ') || first.startsWith('//'))
}

function rowAt(sheet: Sheet, top: Row[], line: number): number {
  const at = top.findIndex((row) => row.line === line)
  if (at < 0) throw new InputError('--header-line', `${placeOf(sheet, line)} is empty or past the end`)
  return at
}

/** The first row about as full as the data, unless a later row of words has more of the usual names. */
function findHeader(sheet: Sheet, top: Row[], options: ReadOptions): number {
  if (top.length === 0) throw new InputError(sheet.name, 'is empty')
  const { time, actual, forecaster, forecast } = options
  const typed = [time, actual, forecaster, forecast].flatMap((name) => (name ? plainName(name) : []))
  const usual = modeOf(top.map(({ cells }) => filledCells(cells)).filter((filled) => filled > 1)).value
  let best = { at: -1, names: 0 }
  for (const [at, { cells }] of top.entries()) {
    const names = countKnownNames(cells, typed)
    const isFull = filledCells(cells) >= Math.max(2, usual - 1) || names > 1
    if (!isFull || (isComment(cells) && names < 2)) continue
    if (best.at < 0 || (names > best.names && !cells.some(isNumeric))) best = { at, names }
  }
  if (best.at >= 0) return best.at
  const fix = 'Give outcomes and forecasts side by side, or name the separator with --delimiter'
  throw new InputError(sheet.name, 'has only one column', fix)
}

/** R writes no header cell above its row names. */
function lacksFirstName(header: string[], body: Row[]): boolean {
  const isLonger = ({ cells }: Row): boolean => cells.length === header.length + 1
  if (body.length < 2 || !body.every(isLonger) || body.every(({ cells }) => isEmpty(cells[header.length])))
    return false
  // Otherwise it may be the last name that is lacking, and every name would shift.
  const isFirstATime = NAMES.time.includes(plainName(header[0]))
  return body.every(({ cells }, t) =>
    isFirstATime ? cells[0] === String(t + 1) : !/^[\d.]*\.\d+$/.test(`${cells[0]}`),
  )
}

function isFootnote(cells: readonly Cell[]): boolean {
  const text = textOf(cells[0])
  return (
    /^\D/.test(text) && parsePeriod(text) === undefined && cells.every((cell, j) => j === 0 || isEmpty(cell))
  )
}

function* dataRows(sheet: Sheet, header: Row, named: number, width: number): Iterable<Row> {
  const [firstName, secondName] = header.cells
  let footnote: Row | undefined
  const checked = (row: Row): Row => {
    const { cells, line } = row
    if (cells.length === named || (cells.length === width && cells.slice(named).every(isEmpty))) return row
    const fix =
      cells.length < named
        ? 'Give every column a cell, empty where there is no value'
        : 'Remove the extra cells, or put quotes around a cell that holds the delimiter'
    throw new InputError(
      placeOf(sheet, line),
      `has ${plural(cells.length, 'cell')} but the header has ${named}`,
      fix,
    )
  }
  for (const row of sheet.rows()) {
    const { cells } = row
    if (row.line <= header.line) continue
    if (cells.length < 2 || isEmpty(cells[1])) {
      if (cells.every(isEmpty) || isComment(cells)) continue
      if (isFootnote(cells)) {
        footnote ??= row
        continue
      }
    }
    if (cells.length !== width && isComment(cells)) continue
    // Files joined end to end repeat their header.
    if (cells[1] === secondName && textOf(cells[0]) === textOf(firstName)) {
      if (cells.every((cell, j) => j === 0 || cell === header.cells[j])) continue
    }
    // With data after it, it was no footnote.
    if (footnote !== undefined) yield checked(footnote)
    footnote = undefined
    yield checked(row)
  }
}
