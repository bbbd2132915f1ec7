import { InputError } from '../../errors.js'
import { quote } from '../../validate.js'
import type { Span } from '../cells/period.js'
import { spanAt, type Timeline } from '../cells/timeline.js'
import { ColumnPool } from '../layout/column-pool.js'
import { takeActual, takeTime } from '../layout/detect.js'
import type { Layout } from '../layout/layout.js'
import { NAMES, columnsNamed, plainName, sampleOfNames } from '../layout/names.js'
import type { ReadOptions, Remarks } from '../options.js'
import { placeOf, type Table } from '../sheet.js'
import { groupRecords } from './groups.js'
import { KEY_SEPARATOR, Records, type NumberColumn } from './records.js'
import type { LabelColumn } from './storage.js'

export interface Outcome {
  value: number
  /** Built only for a message. */
  place(): string
}

/** A second file, with the parts of the forecasts' series key that it shares. */
export interface OutcomeFile {
  records: Records
  time: LabelColumn
  keyParts: number[]
  /** More may come later, so it is no fault if none fits yet. */
  isGrowing?: boolean
}

/** Gives the outcome of a target, by its code, in one series. */
export type OutcomeLookup = (target: number) => Outcome | undefined

export function readOutcomeFile(
  table: Table,
  forecasts: Records,
  options: ReadOptions,
  remarks: Remarks,
): OutcomeFile {
  const { layout, table: main } = forecasts
  if (forecasts.time === undefined) {
    throw new InputError('--actuals', `${main.name} has no time column to match by`, 'Name it with --time')
  }
  const pool = new ColumnPool(table)
  const typedActual = pool.takeTyped(options.actual, '--actual')
  const twinOf = (column: number): number | undefined => columnsNamed(table.header, main.header[column]).at(0)
  const targets = layout.target === undefined ? layout.time : [layout.target]
  const targetName = main.header[targets[0]]
  const isOrigin =
    [options.origin, options.cutoff].includes(targetName) ||
    [...NAMES.origin, ...NAMES.cutoff].includes(plainName(targetName))
  if (isOrigin && options.target === undefined) {
    const problem = `${quote(targetName)} says when a forecast was made, not which period it is for`
    throw new InputError('--actuals', problem, 'Name the column of that period with --target')
  }
  const keyParts = [...layout.series.keys()].filter((part) => {
    const column = layout.series[part]
    if (targets.includes(column)) return false
    if (twinOf(column) !== undefined) return true
    if (new Set(forecasts.series.texts.map((key) => key.split(KEY_SEPARATOR)[part])).size === 1) return false
    const problem = `has no column ${quote(main.header[column])} to tell the series apart`
    throw new InputError(table.name, problem, 'Add it, or take one series with --where')
  })
  const series = keyParts.map((part) => pool.take(twinOf(layout.series[part]) as number))
  const time = takeOutcomeTime(pool, targets.map(twinOf))
  const filters = pool.filtersFor((options.where ?? []).filter(({ column }) => table.header.includes(column)))
  for (const { column } of filters) pool.take(column)
  const actual = typedActual ?? takeActual(pool) ?? takeLastNumbers(pool)
  const own: Layout = { time, series, actual, filters, forecasts: [], excluded: [], unused: [] }
  const records = Records.read(table, own, options, remarks)
  const by = sampleOfNames([...series, ...time].map((j) => table.header[j]))
  remarks.notes.push(`Outcomes: ${quote(table.header[actual])} in ${table.name}, matched by ${by}.`)
  return { records, time: records.time as LabelColumn, keyParts }
}

function takeOutcomeTime(pool: ColumnPool, twins: (number | undefined)[]): number[] {
  if (twins.every((j) => j !== undefined)) return twins.map((j) => pool.take(j))
  const target = pool.take(pool.named(NAMES.target).find((j) => pool.holdsDates(j)))
  const time = target === undefined ? takeTime(pool) : [target]
  if (time.length > 0) return time
  throw new InputError(
    pool.table.name,
    'has no time column',
    'Give it the name that it has beside the forecasts',
  )
}

function takeLastNumbers(pool: ColumnPool): number {
  const { header, name } = pool.table
  const numeric = pool.remaining().filter((j) => header[j] !== '' && pool.holdsNumbers(j))
  const actual = pool.named(['value']).at(0) ?? pool.takeOnly(numeric, 'the outcome', '--actual')
  if (actual === undefined) throw new InputError(name, 'has no column of outcomes', 'Name it with --actual')
  return actual
}

export function conflict(period: string, first: Outcome, second: Outcome, fix: string): InputError {
  const problem = `the outcome of ${quote(period)} is ${second.value} here but ${first.value} in ${first.place()}`
  return new InputError(second.place(), problem, fix)
}

/** Matches periods by meaning, so that 2015Q1 finds 2015-01-01 in a quarterly file. */
export function outcomeFinder(
  file: OutcomeFile,
  own: Timeline,
  targets: Timeline,
): (key: string) => OutcomeLookup {
  const { records, time, keyParts, isGrowing } = file
  const actual = records.actual as NumberColumn
  const groups = groupRecords(records.series)
  const seriesCodes = new Map(records.series.texts.map((key, code) => [key, code]))
  const ownKeys = matchKeys(own)
  const targetKeys = matchKeys(targets)
  const known = new Set(ownKeys.flat())
  if (!isGrowing && !targetKeys.some((keys) => keys.some((key) => known.has(key)))) {
    const problem = `none of its periods, such as ${quote(own.texts[0])}, is one that was forecast, such as ${quote(targets.texts[0])}`
    throw new InputError(records.table.name, problem, 'Give outcomes for the same periods')
  }
  const hasPeriods = own.written.some((span) => span !== undefined)

  return (key) => {
    const parts = key.split(KEY_SEPARATOR)
    const series = seriesCodes.get(keyParts.map((part) => parts[part]).join(KEY_SEPARATOR))
    if (series === undefined && isGrowing) return () => undefined
    if (series === undefined) throw new InputError(records.table.name, 'has no outcomes for this series')
    records.checkNumbers(series, [actual])
    const outcomes = new Map<string, Outcome>()
    for (const record of groups(series)) {
      const value = records.numberAt(record, actual)
      if (Number.isNaN(value)) continue
      const code = time.codes.at(record)
      if (hasPeriods) spanAt(own, code)
      const outcome = { value, place: () => placeOf(records.table, records.lines.at(record)) }
      const earlier = outcomes.get(ownKeys[code][0]) ?? outcome
      if (earlier.value !== value) throw conflict(own.texts[code], earlier, outcome, 'Keep one of them')
      for (const match of ownKeys[code]) outcomes.set(match, earlier)
    }
    return (target) => outcomes.get(targetKeys[target][0]) ?? outcomes.get(targetKeys[target][1])
  }
}

/** For each label: the period as written, and as covered. */
function matchKeys({ texts, written, covered }: Timeline): [string, string][] {
  const keyOf = (span: Span | undefined, text: string): string =>
    span ? `${span.start} ${span.end}` : `"${text}`
  return texts.map((text, code) => [keyOf(written[code], text), keyOf(covered[code], text)])
}
