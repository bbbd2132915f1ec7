import { InputError } from '../../errors.js'
import { quote, suggest } from '../../validate.js'
import type { Layout } from '../layout/layout.js'
import { sampleOfNames } from '../layout/names.js'
import { textOf, type Cell, type Table } from '../sheet.js'
import { detach } from './storage.js'

const MOST_REMEMBERED = 100_000
/** With no leading zero, since location 06 is not location 6. */
const PLAIN_NUMBER = /^-?(0|[1-9]\d{0,14})(\.\d+)?$/

/** Looks for some values in one column, and remembers what it saw there. */
class Matcher {
  private readonly verdicts = new Map<Cell, boolean>()
  private readonly found = new Set<string>()

  constructor(
    readonly column: number,
    private readonly values: readonly string[],
  ) {}

  matches(cells: Cell[]): boolean {
    const cell = cells[this.column]
    const known = this.verdicts.get(cell)
    if (known !== undefined) return known
    const text = textOf(cell)
    const hits = this.values.filter((value) => isSameValue(value, text))
    for (const hit of hits) this.found.add(hit)
    if (this.verdicts.size < MOST_REMEMBERED) this.verdicts.set(detach(cell), hits.length > 0)
    return hits.length > 0
  }

  checkAllFound(table: Table, flag: string): void {
    const absent = this.values.find((value) => !this.found.has(value))
    if (absent === undefined) return
    const seen = [...this.verdicts.keys()].map(textOf)
    const problem = `no row of ${table.name} has ${quote(absent)} in column ${quote(table.header[this.column])}`
    throw new InputError(flag, problem, suggest(absent, seen) ?? `It holds ${sampleOfNames(seen)}`)
  }
}

function isSameValue(a: string, b: string): boolean {
  return a === b || (PLAIN_NUMBER.test(a) && PLAIN_NUMBER.test(b) && +a === +b)
}

/** The rows that --where and --exclude leave. */
export class RowFilter {
  private readonly wanted: Matcher[]
  private readonly unwanted: Matcher | undefined

  constructor({ filters, forecaster, excluded }: Layout) {
    this.wanted = filters.map(({ column, values }) => new Matcher(column, values))
    this.unwanted =
      forecaster === undefined || excluded.length === 0 ? undefined : new Matcher(forecaster, excluded)
  }

  keeps(cells: Cell[]): boolean {
    // Every matcher sees every row, so that each can tell a mistyped value.
    let isKept = this.unwanted?.matches(cells) !== true
    for (const matcher of this.wanted) isKept = matcher.matches(cells) && isKept
    return isKept
  }

  checkAllFound(table: Table): void {
    for (const matcher of this.wanted) matcher.checkAllFound(table, '--where')
    this.unwanted?.checkAllFound(table, '--exclude')
  }
}
