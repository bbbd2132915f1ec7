import { InputError } from '../../errors.js'
import { MOST_FORECASTERS } from '../../panel/values.js'
import { isRecord, plural, quote } from '../../validate.js'
import { LIMITS, checkBytes, checkCount } from '../limits.js'
import { placeOf, type Cell, type Locator, type Table } from '../sheet.js'
import type { Text } from './text.js'

type Entry = [value: unknown, line: number]
type Fields = Record<string, unknown>

const SHAPES = 'Give a list of records, an object of columns, or one record a line'

export function looksLikeJson(head: string): boolean {
  // Behind a comment or a Markdown fence it is no longer valid, but the message should be about JSON.
  const start = head.trimStart().replace(/^(\/\/|#|```).*\n/, '')
  // A document's first block may be its opening bracket alone.
  return /^\s*(\{\s*(["}]|$)|\[\s*([[{\]]|$))/.test(start)
}

export function jsonTable(text: Text): Table {
  const { name } = text
  if (isJsonLines(text)) return recordTable({ name, unit: 'line' }, () => parseLines(text))
  checkBytes(text.size, LIMITS.documentBytes, name, 'Write it as JSON Lines or CSV')
  const records = recordsOf(parseJson([...text.blocks()].join(''), name), name)
  return recordTable({ name, unit: 'record' }, () => records.map((record, k) => [record, k + 1]))
}

function parseJson(text: string, place: string): unknown {
  try {
    // Python writes a missing number as a bare NaN. Strings are matched only to be passed over.
    const mend = (token: string): string => (token === 'NaN' ? 'null' : token)
    return JSON.parse(text.includes('NaN') ? text.replace(/"(?:[^"\\]|\\.)*"?|NaN/g, mend) : text)
  } catch (error) {
    throw new InputError(place, `is not valid JSON (${(error as Error).message.replace(/\s+/g, ' ')})`)
  }
}

function* filledLines(text: Text): Iterable<[text: string, line: number]> {
  let line = 0
  for (const block of text.blocks()) {
    for (const content of block.slice(0, -1).split('\n')) {
      line++
      if (content.trim() !== '') yield [content.trim(), line]
    }
  }
}

function isJsonLines(text: Text): boolean {
  const [first, second] = filledLines(text)
  return second !== undefined && first[0].startsWith('{') && first[0].endsWith('}') && second[0][0] === '{'
}

function* parseLines(text: Text): Iterable<Entry> {
  for (const [content, line] of filledLines(text))
    yield [parseJson(content, `${text.name}, line ${line}`), line]
}

function recordsOf(document: unknown, name: string): unknown[] {
  if (Array.isArray(document)) {
    return Array.isArray(document[0]) ? named(document[0], document.slice(1), name) : document
  }
  if (!isRecord(document)) throw new InputError(name, 'holds no table', SHAPES)
  const { columns, data, index, forecasts, forecasters, ...others } = document
  // pandas' "split" orientation.
  if (Array.isArray(columns) && Array.isArray(data)) {
    const records = named(columns, data, name)
    return Array.isArray(index) ? records.map((record, t) => ({ '': index[t], ...record })) : records
  }
  // What combine() takes.
  if (isRecord(forecasts)) return fromColumns({ ...others, forecasts: fromColumns(forecasts, name) }, name)
  if (Array.isArray(forecasts) && Array.isArray(forecasts[0])) {
    const names = Array.isArray(forecasters) ? forecasters : forecasts[0].map((_, j) => `f${j + 1}`)
    return fromColumns({ ...others, forecasts: named(names, forecasts, name) }, name)
  }
  const lists = Object.values(document).filter((value) => Array.isArray(value) && isRecord(value[0]))
  if (lists.length === 1) return lists[0] as unknown[]
  return Object.values(document).every(isRecord) ? fromIndexed(document) : fromColumns(document, name)
}

function named(names: unknown[], rows: unknown[], name: string): Fields[] {
  const keys = names.map((key) => String(toCell(key)))
  if (new Set(keys).size < keys.length) throw new InputError(name, 'two columns share a name', 'Rename one')
  return rows.map((row, t) => {
    if (Array.isArray(row) && row.length === keys.length) {
      return Object.fromEntries(keys.map((key, j) => [key, row[j]]))
    }
    throw new InputError(`${name}, record ${t + 1}`, `must be a list of ${plural(keys.length, 'value')}`)
  })
}

function fromColumns(document: Fields, name: string): Fields[] {
  const columns = Object.entries(document).filter((entry): entry is [string, unknown[]] =>
    Array.isArray(entry[1]),
  )
  if (columns.length === 0) throw new InputError(name, 'holds no table', SHAPES)
  const [firstKey, first] = columns[0]
  for (const [key, { length }] of columns) {
    if (length === first.length) continue
    const problem = `has ${plural(length, 'value')} but ${quote(firstKey)} has ${first.length}`
    throw new InputError(`${name}, column ${quote(key)}`, problem, 'Write null for what is not known')
  }
  return first.map((_, t) => Object.fromEntries(columns.map(([key, values]) => [key, values[t]])))
}

/** pandas' default orientation: { column: { index: value } }. */
function fromIndexed(document: Fields): Fields[] {
  const columns = Object.entries(document) as [string, Fields][]
  const index = new Set(columns.flatMap(([, values]) => Object.keys(values)))
  return Array.from(index, (label) =>
    Object.fromEntries([['', label], ...columns.map(([key, values]) => [key, values[label]])]),
  )
}

function toCell(value: unknown): Cell {
  if (typeof value === 'number' || typeof value === 'string') return value
  if (value === null || value === undefined) return ''
  return typeof value === 'boolean' ? String(value) : Array.isArray(value) ? '[…]' : '{…}'
}

/** The entries of a nested object, such as `forecasts`, are columns too. */
function fieldsOf([record, line]: Entry, locator: Locator): [string, unknown][] {
  if (!isRecord(record)) {
    throw new InputError(placeOf(locator, line), `must be an object, not ${quote(record)}`, SHAPES)
  }
  const fields = Object.entries(record)
  if (!fields.some(([, value]) => isRecord(value))) return fields
  const flat = fields.flatMap((field) => (isRecord(field[1]) ? Object.entries(field[1]) : [field]))
  if (new Set(flat.map(([key]) => key)).size === flat.length) return flat
  throw new InputError(placeOf(locator, line), 'a nested key has the name of another', 'Rename one')
}

function recordTable(locator: Locator, entries: () => Iterable<Entry>): Table {
  const positions = new Map<string, number>()
  for (const entry of entries()) {
    for (const [key] of fieldsOf(entry, locator)) if (!positions.has(key)) positions.set(key, positions.size)
    checkCount(positions.size, MOST_FORECASTERS, 'columns', locator.name)
  }
  return {
    ...locator,
    header: [...positions.keys()].map((key) => key.trim()),
    *rows() {
      for (const entry of entries()) {
        const cells = new Array<Cell>(positions.size).fill('')
        for (const [key, value] of fieldsOf(entry, locator))
          cells[positions.get(key) as number] = toCell(value)
        yield { cells, line: entry[1] }
      }
    },
  }
}
