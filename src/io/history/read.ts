import { InputError } from '../../errors.js'
import { plural, quote } from '../../validate.js'
import type { Span } from '../cells/period.js'
import { readTimelines, spanAt, type Timeline } from '../cells/timeline.js'
import { openSheet } from '../open.js'
import type { ReadOptions, Remarks } from '../options.js'
import { KEY_SEPARATOR, Records, type NumberColumn } from '../series/records.js'
import type { Source } from '../source.js'
import { calendarOf, type Calendar } from './calendar.js'
import { describeColumns, layoutOfValues, mayLieSideways, tableOfValues } from './columns.js'

/** One series, from its first value to its last, with NaN for a period that has none. */
export interface SeriesHistory extends Omit<Calendar, 'positions'> {
  id: string | null
  /** Its value in each of the columns that tell series apart. */
  keys: Record<string, string>
  values: Float64Array
  warnings: string[]
}

export interface HistoryFile extends Remarks {
  /** One that cannot be read holds its error instead. */
  series: (SeriesHistory | { id: string | null; error: InputError })[]
}

/** Undefined if there is no time column, or it holds no periods. */
function readTimeline({ time }: Records, options: ReadOptions, remarks: Remarks): Timeline | undefined {
  if (time === undefined) return undefined
  // Alone, a column would be read only well enough to sort it, and 02/01 could pass for a day in January.
  const [timeline] = readTimelines([time, time], options.dateOrder)
  if (timeline.written.some((span) => span !== undefined)) return timeline
  remarks.warnings.push(
    `${timeline.placeOf(0)}: ${quote(timeline.texts[0])} is not a date or a number, so the rows count as oldest first.`,
  )
  return undefined
}

/** A row of one series. */
interface Entry {
  line: number
  /** Of its period's label. */
  code: number
  value: number
}

const isKnown = ({ value }: Entry): boolean => !Number.isNaN(value)

/** From the first value to the last. Empty cells between them still show how the periods are spaced. */
function trimmed<Item extends Entry>(entries: Item[]): Item[] {
  return entries.slice(entries.findIndex(isKnown), entries.findLastIndex(isKnown) + 1)
}

function sortByPeriod(records: Records, timeline: Timeline, entries: Entry[]): (Entry & { span: Span })[] {
  const sorted = entries
    .filter((entry) => isKnown(entry) || timeline.written[entry.code] !== undefined)
    .map((entry) => ({ ...entry, span: timeline.written[entry.code] ?? spanAt(timeline, entry.code) }))
    .sort((a, b) => a.span.start - b.span.start)
  const repeat = sorted.find(({ span }, t) => span.start === sorted[t - 1]?.span.start)
  if (repeat === undefined) return sorted
  throw new InputError(
    records.placeOf(repeat.line, records.layout.time[0]),
    `${quote(timeline.texts[repeat.code])} already has a row`,
    'Tell the series apart with --series, or remove the row',
  )
}

function historyIn(
  records: Records,
  timeline: Timeline | undefined,
  rows: number[],
  column: NumberColumn,
): Omit<SeriesHistory, 'id' | 'keys'> {
  const entries = rows.map((row) => ({
    line: records.lines.at(row),
    code: records.time?.codes.at(row) ?? 0,
    value: records.numberAt(row, column),
  }))
  if (!entries.some(isKnown))
    throw new InputError(records.placeOf(entries[0].line, column.column), 'the series has no values')
  const valueAt = ({ value }: Entry): number => value
  if (timeline === undefined) {
    const end = entries.findLastIndex(isKnown) + 1
    return {
      values: Float64Array.from(trimmed(entries), valueAt),
      season: 1,
      after: (steps) => end + steps,
      warnings: [],
    }
  }
  const inside = trimmed(sortByPeriod(records, timeline, entries))
  const calendar = calendarOf(
    inside.map(({ span }) => span),
    timeline.texts[inside[inside.length - 1].code],
  )
  if (calendar === undefined) {
    const warnings =
      inside.length > 1 ? ['The periods are not evenly spaced, so each row counts as one step.'] : []
    return { values: Float64Array.from(inside, valueAt), season: 1, after: (steps) => `+${steps}`, warnings }
  }
  const { positions, ...spacing } = calendar
  const values = new Float64Array(positions[inside.length - 1] + 1).fill(NaN)
  inside.forEach(({ value }, t) => (values[positions[t]] = value))
  const absent = values.length - inside.length
  const warnings =
    absent > 0
      ? [`Counted ${plural(absent, 'period')} without a row as missing. If that means 0, add the rows.`]
      : []
  return { ...spacing, values, warnings }
}

/** Reads a file of plain series: a column for each, or one column of values beside the series' names. */
export async function readHistories(source: Source, options: ReadOptions): Promise<HistoryFile> {
  const remarks: Remarks = { notes: [], warnings: [] }
  const table = tableOfValues(await openSheet(source, options, remarks), options, remarks)
  const layout = layoutOfValues(table, options)
  remarks.notes.push(describeColumns(layout, table.header))
  if (mayLieSideways(layout))
    remarks.warnings.push('Each column is read as a series. If each row is one, transpose the table.')
  const records = Records.read(table, layout, options, remarks)
  const timeline = readTimeline(records, options, remarks)
  const rowsByKey = records.series.texts.map((): number[] => [])
  for (let row = 0; row < records.length; row++) rowsByKey[records.series.codes.at(row)].push(row)
  const series = rowsByKey.flatMap((rows, code) =>
    records.forecasts.map((column) => {
      const key = layout.series.length > 0 ? records.series.texts[code].split(KEY_SEPARATOR) : []
      const keys = Object.fromEntries(layout.series.map((j, k) => [table.header[j], key[k]]))
      if (records.forecasts.length > 1) key.push(table.header[column.column])
      const id = key.length === 0 ? null : key.join('/')
      try {
        records.checkNumbers(code, [column])
        return { id, keys, ...historyIn(records, timeline, rows, column) }
      } catch (error) {
        if (error instanceof InputError) return { id, error }
        throw error
      }
    }),
  )
  return { series, ...remarks }
}
