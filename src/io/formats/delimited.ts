import Papa from 'papaparse'
import { InputError } from '../../errors.js'
import { quote } from '../../validate.js'
import { LIMITS, checkBytes } from '../limits.js'
import { modeOf, placeOf, type Locator, type Row, type Sheet } from '../sheet.js'
import type { Text } from './text.js'

/** The comma loses ties, since decimal commas can split every row evenly too. */
const DELIMITERS = ['\t', ';', '|', ',']
const SNIFFED_ROWS = 100
/** Excel's own way to declare the delimiter. */
const DECLARATION = /^"?sep=(.)"?\n/i

export function delimitedSheet(text: Text, given: string | undefined): Sheet {
  const [head = ''] = text.blocks()
  const locator: Locator = { name: text.name, unit: 'line' }
  checkBytes(head.length, LIMITS.lineBytes, placeOf(locator, 1), 'Put each row on a line of its own')
  const declared = DECLARATION.exec(head)?.[1]
  const delimiter = checkDelimiter(given ?? declared ?? detectDelimiter(head))
  const skippedLines = declared === undefined ? 0 : 1
  return { ...locator, delimiter, rows: () => parseRows(text, locator, delimiter, skippedLines) }
}

function checkDelimiter(given: string): string {
  const delimiter = given === 'tab' || given === '\\t' ? '\t' : given
  if (delimiter.length === 1 && !Papa.BAD_DELIMITERS.includes(delimiter)) return delimiter
  throw new InputError('--delimiter', `must be one character, or tab, not ${quote(given)}`)
}

/** The one that gives the most rows of one length. */
function detectDelimiter(head: string): string {
  let best = { delimiter: ',', count: 0 }
  for (const delimiter of DELIMITERS) {
    const { data } = Papa.parse<string[]>(head, { delimiter, newline: '\n', preview: SNIFFED_ROWS })
    const { count } = modeOf(data.map((cells) => cells.length).filter((length) => length > 1))
    if (count > best.count) best = { delimiter, count }
  }
  return best.delimiter
}

function* parseRows(text: Text, locator: Locator, delimiter: string, skippedLines: number): Iterable<Row> {
  let line = 1
  let pending = ''
  let retryAt = 0

  function* parsePending(isLast: boolean): Iterable<Row> {
    const { data, errors } = Papa.parse<string[]>(pending, { delimiter, newline: '\n' })
    const fault = errors.at(0)
    if (fault?.code === 'MissingQuotes' && !isLast && pending.length < LIMITS.lineBytes) {
      // The block ends inside a quoted cell. Waiting for twice the text keeps the cost linear.
      retryAt = 2 * pending.length
      return
    }
    const mayHoldBreaks = pending.includes('"')
    // After the final line break the parser sees one more, empty row.
    for (const cells of data.slice(0, fault === undefined ? -1 : fault.row)) {
      if (line > skippedLines) yield { cells, line }
      line += mayHoldBreaks ? 1 + countBreaks(cells) : 1
    }
    if (fault !== undefined) {
      const fix = 'Close the quote at the end of the cell, and write a quote inside it as ""'
      throw new InputError(placeOf(locator, line), 'a quoted cell is not closed properly', fix)
    }
    pending = ''
    retryAt = 0
  }

  for (const block of text.blocks()) {
    pending += block
    if (pending.length >= retryAt) yield* parsePending(false)
  }
  if (pending !== '') yield* parsePending(true)
}

function countBreaks(cells: string[]): number {
  let breaks = 0
  for (const cell of cells) if (cell.includes('\n')) breaks += cell.split('\n').length - 1
  return breaks
}
