import { quote } from '../validate.js'

/** A number only where the format itself says so. An empty cell is ''. */
export type Cell = string | number

export interface Row {
  cells: Cell[]
  /** Counted from 1, as an editor or a spreadsheet shows it. */
  line: number
}

/** How to point at a row in a message. */
export interface Locator {
  readonly name: string
  readonly unit: 'line' | 'row' | 'record'
  /** Where the rows of line 0 come from, in a table that joins stored rows to a file's. */
  readonly storedIn?: string
}

/** Rows of cells in any format, before anything is known of their meaning. */
export interface Sheet extends Locator {
  /** Only for delimited text. */
  readonly delimiter?: string
  rows(): Iterable<Row>
}

/** A sheet whose rows are data alone, with a cell for each name in the header. */
export interface Table extends Sheet {
  readonly header: readonly string[]
}

export function placeOf({ name, unit, storedIn }: Locator, line: number, column?: string): string {
  const row = line === 0 && storedIn !== undefined ? storedIn : `${name}, ${unit} ${line}`
  return `${row}${column === undefined ? '' : `, column ${quote(column)}`}`
}

/** A cell as a name. Quotes survive the CSV parser when a space stands before them. */
export function textOf(cell: Cell): string {
  if (typeof cell === 'number') return String(cell)
  return cell
    .replace(/[\u200b\ufeff]/g, '')
    .trim()
    .replace(/^=?"([^"]*)"$/, '$1')
    .replaceAll('\u00a0', ' ')
    .normalize()
}

export function isEmpty(cell: Cell): boolean {
  return typeof cell === 'string' && cell.trim() === ''
}

export function firstRows(sheet: Sheet, count: number): Row[] {
  const rows: Row[] = []
  for (const row of sheet.rows()) {
    if (!row.cells.every(isEmpty) && rows.push(row) === count) break
  }
  return rows
}

/** The commonest value; the earliest of equals. */
export function modeOf(values: readonly number[]): { value: number; count: number } {
  const counts = new Map<number, number>()
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1)
  let best = { value: 0, count: 0 }
  for (const [value, count] of counts) if (count > best.count) best = { value, count }
  return best
}
