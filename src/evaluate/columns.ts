import { InputError } from '../errors.js'
import type { Value } from '../panel/panel.js'
import { checkList, toNumbers } from '../panel/values.js'
import { isRecord, plural, quote } from '../validate.js'

/** One row for each period, or one named column for each series. */
export type Table = readonly ArrayLike<Value>[] | Readonly<Record<string, ArrayLike<Value>>>

/** A checked series, with NaN for the missing. */
export interface Column {
  name: string
  /** Where the caller gave it. */
  place: string
  values: Float64Array
}

export function readColumn(given: unknown, place: string, name: string = place): Column {
  return { name, place, values: toNumbers(checkList(given, place), place) }
}

/** Unnamed columns are called f1, f2, ... */
export function readTable(given: unknown, place: string): Column[] {
  const columns = isRecord(given)
    ? Object.entries(given).map(([name, column]) => readColumn(column, `${place}[${quote(name)}]`, name))
    : transpose(checkList(given, place), place)
  if (columns.length === 0) throw new InputError(place, 'is empty', 'Give at least one column')
  return columns
}

function transpose(rows: ArrayLike<unknown>, place: string): Column[] {
  const width = rows.length === 0 ? 0 : checkList(rows[0], `${place}[0]`).length
  const columns = Array.from({ length: width }, () => new Float64Array(rows.length))
  const values = new Float64Array(width)
  for (let t = 0; t < rows.length; t++) {
    const here = `${place}[${t}]`
    const row = checkList(rows[t], here)
    if (row.length !== width)
      throw new InputError(
        here,
        `has ${plural(row.length, 'value')}, not ${width}`,
        'Use null for a missing value',
      )
    toNumbers(row, here, values)
    for (let j = 0; j < width; j++) columns[j][t] = values[j]
  }
  return columns.map((column, j) => ({ name: `f${j + 1}`, place, values: column }))
}

/** The columns without the rows where any of them is missing. */
export function completeRows(columns: Column[]): Float64Array[] {
  const [first] = columns
  const isMissing = new Uint8Array(first.values.length)
  for (const { place, values } of columns) {
    if (values.length !== isMissing.length) {
      const problem = `has ${plural(values.length, 'row')} but ${first.place} has ${isMissing.length}`
      throw new InputError(place, problem, 'Give every period in both, with null for what is not known')
    }
    for (let t = 0; t < values.length; t++) if (Number.isNaN(values[t])) isMissing[t] = 1
  }
  const hasGaps = isMissing.includes(1)
  return columns.map(({ values }) => (hasGaps ? values.filter((_, t) => isMissing[t] === 0) : values))
}
