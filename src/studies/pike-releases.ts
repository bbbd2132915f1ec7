import { InputError } from '../errors.js'
import type { Source } from '../io/source.js'
import { quote } from '../validate.js'
import { readColumns } from './columns.js'

/** A month as a count, from January of the year 0. */
export function monthOf(year: number, month: number = 1): number {
  return 12 * year + month - 1
}

export interface MonthlySeries {
  firstMonth: number
  values: Float64Array
}

/** Two cycles before the first forecast, in 1970, and two years of outcomes after the last table's first. */
const NEEDED_YEARS = [1967, 2004]

/** The first release of each month's growth. */
export async function readFirstReleases(source: Source): Promise<MonthlySeries> {
  const rows = await readColumns(source, ['month', 'first'])
  const months = rows.map(({ text }) => {
    const [, year, month] = /^(\d{4})-(\d\d)$/.exec(text('month')) ?? []
    return monthOf(Number(year), Number(month))
  })
  const [firstMonth] = months
  const stray = rows.find((_, t) => months[t] !== firstMonth + t)
  if (stray !== undefined)
    throw new InputError(
      stray.place('month'),
      `${quote(stray.text('month'))} is not the next month`,
      'Give every month in order, written like 1970-01',
    )
  const [from, to] = NEEDED_YEARS
  if (!months.includes(monthOf(from)) || !months.includes(monthOf(to, 12)))
    throw new InputError(source.name, `does not cover ${from} to ${to}`, 'Give the whole history')
  return { firstMonth, values: Float64Array.from(rows, ({ numbers }) => numbers('first')[0]) }
}
