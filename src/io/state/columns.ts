import { InputError } from '../../errors.js'
import { quote } from '../../validate.js'
import { plainName, sampleOfNames } from '../layout/names.js'
import type { NumberColumn, Records } from '../series/records.js'
import { holdsForecasts } from '../series/screen.js'
import type { Label, Ledger } from './ledger.js'

/** A ledger with room for a file's columns, and the place in its rows of each that holds numbers. */
interface Widened {
  ledger: Ledger
  places: Map<NumberColumn, number>
}

/** Matches a file's columns to the stored ones: forecasters and series by name, the rest by role. */
export function widen(stored: Ledger | undefined, file: Records, labels: Label[]): Widened {
  const before = stored ?? { labels, actual: null, forecasts: [], rows: [] }
  checkLabels(before.labels, labels, file.table.name)
  const ownName = ({ column }: NumberColumn): string => file.table.header[column]
  const storedName = respeller(before.forecasts, file.forecasts.map(ownName))
  const nameOf = (column: NumberColumn): string =>
    (file.forecaster && before.forecasts.at(0)) ?? storedName(ownName(column))
  const oldPlaces = new Map(before.forecasts.map((name, j) => [name, j]))
  const used = file.forecasts.filter(
    (column) => oldPlaces.has(nameOf(column)) || holdsForecasts(file, column),
  )
  const forecasts = withNewcomers(before.forecasts, used.map(nameOf))
  const isWider = forecasts.length > before.forecasts.length
  if (isWider && before.actual !== null && file.actual === undefined) {
    // The outcome under another name would pass for a forecaster that knows the future.
    const newcomers = sampleOfNames(forecasts.filter((name) => !oldPlaces.has(name)))
    const fix = `Name it with --actual, or add an empty column ${quote(before.actual)}`
    throw new InputError(file.table.name, `has no column of outcomes, unless it is among ${newcomers}`, fix)
  }
  const first = labels.length + 1
  const sources = forecasts.map((name) => first + (oldPlaces.get(name) ?? NaN))
  const rows = isWider
    ? before.rows.map((row) => [
        ...row.slice(0, first),
        ...sources.map((j) => (Number.isNaN(j) ? null : row[j])),
      ])
    : before.rows
  const newPlaces = new Map(forecasts.map((name, j) => [name, first + j]))
  const places = new Map(used.map((column) => [column, newPlaces.get(nameOf(column)) as number]))
  if (file.actual !== undefined) places.set(file.actual, labels.length)
  const actual = before.actual ?? (file.actual ? ownName(file.actual) : null)
  return { ledger: { labels: before.labels, actual, forecasts, rows }, places }
}

/** A heading that has only changed its case is the stored one, unless another could be too. */
function respeller(known: string[], given: string[]): (name: string) => string {
  const unmatched = (names: string[], others: string[]): Map<string, string[]> => {
    const taken = new Set(others)
    const byFolded = new Map<string, string[]>()
    for (const name of names.filter((each) => !taken.has(each))) {
      byFolded.set(name.toLowerCase(), [...(byFolded.get(name.toLowerCase()) ?? []), name])
    }
    return byFolded
  }
  const [gone, come] = [unmatched(known, given), unmatched(given, known)]
  return (name) => {
    const [olds = [], news = []] = [gone, come].map((names) => names.get(name.toLowerCase()))
    return olds.length === 1 && news.length === 1 && news[0] === name ? olds[0] : name
  }
}

/** A newcomer follows its neighbour in the file, since the order of columns breaks ties. */
function withNewcomers(known: string[], given: string[]): string[] {
  const isKnown = new Set(known)
  const followers = new Map<string | null, string[]>()
  let leader: string | null = null
  for (const name of given) {
    if (isKnown.has(name)) leader = name
    else if (followers.has(leader)) followers.get(leader)?.push(name)
    else followers.set(leader, [name])
  }
  return [...(followers.get(null) ?? []), ...known.flatMap((name) => [name, ...(followers.get(name) ?? [])])]
}

function checkLabels(stored: Label[], given: Label[], fileName: string): void {
  if (!given.some(({ role }) => role === 'time')) {
    throw new InputError(
      fileName,
      'has no time column by which --state could tell new rows from old',
      'Name it with --time',
    )
  }
  const shapeOf = (labels: Label[]): string =>
    JSON.stringify(labels.map(({ role, name }) => (role === 'series' ? [plainName(name)] : role)))
  if (shapeOf(stored) === shapeOf(given)) return
  const describe = (labels: Label[]): string =>
    labels.map(({ role, name }) => `--${role} ${quote(name)}`).join(' ')
  const problem = `was read as ${describe(given)}, but the state has ${describe(stored)}`
  throw new InputError(fileName, problem, 'Give those columns and flags, or start a new state')
}
