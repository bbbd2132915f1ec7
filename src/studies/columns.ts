import { InputError } from '../errors.js'
import { toTable } from '../io/layout/header.js'
import { openSheet } from '../io/open.js'
import { placeOf, textOf } from '../io/sheet.js'
import type { Source } from '../io/source.js'
import { isUsable } from '../panel/values.js'
import { listOf, quote } from '../validate.js'

/** A row of a study's data file, by column name. */
interface NamedRow<Name extends string> {
  text(column: Name): string
  /** A cell of one or more numbers, parted by spaces. */
  numbers(column: Name): number[]
  place(column: Name): string
}

export async function readColumns<Name extends string>(
  source: Source,
  names: readonly Name[],
): Promise<NamedRow<Name>[]> {
  const remarks = { notes: [], warnings: [] }
  const table = toTable(await openSheet(source, {}, remarks), { headerLine: 1 }, remarks)
  const absent = names.find((name) => !table.header.includes(name))
  if (absent !== undefined)
    throw new InputError(source.name, `has no column ${quote(absent)}`, `Give ${listOf(names, 'and')}`)
  return Array.from(table.rows(), ({ cells, line }) => {
    const texts = cells.map(textOf)
    const text = (column: Name): string => texts[table.header.indexOf(column)]
    const place = (column: Name): string => placeOf(table, line, column)
    const numbers = (column: Name): number[] =>
      text(column)
        .split(/ +/)
        .map((word) => {
          if (word !== '' && isUsable(Number(word))) return Number(word)
          throw new InputError(place(column), `${quote(word)} is not a number`, 'Mend it there')
        })
    return { text, numbers, place }
  })
}
