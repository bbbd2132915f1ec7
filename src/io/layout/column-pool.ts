import { InputError } from '../../errors.js'
import { quote } from '../../validate.js'
import { isBlank, isNumeric } from '../cells/number.js'
import { parsePeriod } from '../cells/period.js'
import type { Condition } from '../options.js'
import { firstRows, textOf, type Row, type Table } from '../sheet.js'
import type { Filter } from './layout.js'
import { columnFor, plainName } from './names.js'

const SAMPLED_CELLS = 200_000
const MOST_SAMPLED_ROWS = 500

/** The columns of a table that have no role yet, with a look at their first cells. */
export class ColumnPool {
  private readonly free: Set<number>
  private readonly plainNames: string[]
  private readonly sample: Row[]

  constructor(readonly table: Table) {
    this.free = new Set(table.header.keys())
    this.plainNames = table.header.map(plainName)
    this.sample = firstRows(
      table,
      Math.min(MOST_SAMPLED_ROWS, Math.ceil(SAMPLED_CELLS / table.header.length)),
    )
    if (this.sample.length === 0) throw new InputError(table.name, 'has no rows of data')
  }

  remaining(): number[] {
    return [...this.free]
  }

  take<Column extends number | undefined>(column: Column): Column {
    if (column !== undefined) this.free.delete(column)
    return column
  }

  /** The column that a flag names, if the flag is given. */
  takeTyped(typed: string | undefined, flag: string): number | undefined {
    return typed === undefined ? undefined : this.take(columnFor(this.table, typed, flag))
  }

  /** Free columns with one of these names, in the order of the names. */
  named(names: readonly string[]): number[] {
    const rank = (j: number): number => names.indexOf(this.plainNames[j])
    return this.remaining()
      .filter((j) => rank(j) >= 0)
      .sort((a, b) => rank(a) - rank(b))
  }

  isNamed(column: number, names: readonly string[]): boolean {
    return names.includes(this.plainNames[column])
  }

  /** The one candidate, if there is one. Several are for the user to choose among. */
  takeOnly(candidates: number[], what: string, flag: string): number | undefined {
    if (candidates.length < 2) return this.take(candidates.at(0))
    const [first, second] = candidates.map((j) => quote(this.table.header[j]))
    throw new InputError(
      this.table.name,
      `both ${first} and ${second} could be ${what}`,
      `Choose with ${flag}`,
    )
  }

  texts(column: number): string[] {
    return this.sample.map(({ cells }) => textOf(cells[column])).filter((text) => !isBlank(text))
  }

  /** Mostly, so that one bad cell is reported instead of changing what the column is. */
  holdsDates(column: number): boolean {
    const isDate = (text: string): boolean =>
      (parsePeriod(text) ?? parsePeriod(text, 'mdy'))?.isCalendar === true
    const texts = this.texts(column)
    return 2 * texts.filter((text) => !isNumeric(text) && isDate(text)).length > texts.length
  }

  holdsNumbers(column: number): boolean {
    const texts = this.texts(column)
    return 2 * texts.filter(isNumeric).length >= texts.length
  }

  /** Words or whole numbers, as opposed to measurements. */
  holdsLabels(column: number): boolean {
    return this.texts(column).every((text) => /^-?\d+(\.0)?$/.test(text) || !isNumeric(text))
  }

  repeats(column: number): boolean {
    const texts = this.texts(column)
    return new Set(texts).size < texts.length
  }

  filtersFor(conditions: readonly Condition[]): Filter[] {
    const values = new Map<number, string[]>()
    for (const { column, value } of conditions) {
      const j = columnFor(this.table, column, '--where')
      values.set(j, [...(values.get(j) ?? []), textOf(value)])
    }
    return Array.from(values, ([column, wanted]) => ({ column, values: wanted }))
  }
}
