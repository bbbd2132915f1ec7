import { InputError } from '../../errors.js'
import { quote } from '../../validate.js'
import type { Span } from '../cells/period.js'
import { spanAt } from '../cells/timeline.js'
import { NAMES, plainName, sampleOfNames } from '../layout/names.js'
import { LIMITS, checkCount } from '../limits.js'
import { placeOf } from '../sheet.js'
import { compareNaturally } from './groups.js'
import type { PeriodColumn } from './horizons.js'
import { conflict, type Outcome, type OutcomeLookup } from './outcomes.js'
import type { NumberColumn, Records } from './records.js'
import type { LabelColumn } from './storage.js'

/** A PanelInput with every part given, and NaN for the missing. */
export interface SeriesData {
  periods: string[]
  forecasters: string[]
  forecasts: Float64Array[]
  actual: Float64Array
}

/** The rows of one series, and the row that each of its records belongs to. */
export interface Rows {
  records: Int32Array
  rowOf: Int32Array
  periods: string[]
}

/** Turns the records of one series into a panel. */
export class Assembler {
  private readonly forecasterRanks: Int32Array
  /** In the long layout, the outcome may come as one more forecaster. */
  readonly outcomeCode: number

  constructor(
    private readonly all: Records,
    private readonly columns: readonly NumberColumn[],
    private readonly time: PeriodColumn | undefined,
    outcomeName: string | undefined,
  ) {
    const names = all.forecaster?.texts ?? []
    // By name, so that the order of the file's rows makes no difference.
    this.forecasterRanks = new Int32Array(names.length)
    const ranked = [...names.keys()].sort((a, b) => compareNaturally(names[a], names[b]))
    ranked.forEach((code, rank) => (this.forecasterRanks[code] = rank))
    this.outcomeCode = names.findIndex((name) =>
      outcomeName === undefined
        ? NAMES.actual.includes(plainName(name)) && name.length > 1
        : plainName(name) === plainName(outcomeName),
    )
  }

  /** Oldest first, whatever the order of the file. */
  rowsOf(given: Int32Array): Rows {
    const { time } = this
    const rowOf = new Int32Array(given.length)
    if (time === undefined) {
      return {
        records: given,
        rowOf: rowOf.map((_, t) => t),
        periods: Array.from(rowOf, (_, t) => String(t + 1)),
      }
    }
    const { codes, timeline } = time
    const spanOf = (record: number): Span => spanAt(timeline, codes.at(record))
    const isSorted = given.every((record, k) => k === 0 || spanOf(given[k - 1]).start <= spanOf(record).start)
    const records = isSorted
      ? given
      : given.slice().sort((a, b) => spanOf(a).start - spanOf(b).start || a - b)
    const periods: string[] = []
    let last: Span | undefined
    records.forEach((record, k) => {
      const span = spanOf(record)
      if (span.start !== last?.start || span.end !== last.end) {
        const text = timeline.texts[codes.at(record)]
        if (last !== undefined && span.isCalendar && span.start < last.end) {
          const problem = `the periods ${quote(text)} and ${quote(periods.at(-1))} overlap`
          throw new InputError(this.placeOf(record), problem, 'Keep one kind of period in a series')
        }
        periods.push(text)
      }
      last = span
      rowOf[k] = periods.length - 1
    })
    return { records, rowOf, periods }
  }

  dataOf(rows: Rows, outside?: (record: number) => ReturnType<OutcomeLookup>): SeriesData {
    const { forecaster } = this.all
    const { forecasters, cells } = forecaster === undefined ? this.wide(rows) : this.long(rows, forecaster)
    const width = forecasters.length
    const forecasts = rows.periods.map((_, t) => cells.subarray(t * width, (t + 1) * width))
    return { periods: rows.periods, forecasters, forecasts, actual: this.outcomes(rows, outside) }
  }

  private wide({ records, rowOf, periods }: Rows): { forecasters: string[]; cells: Float64Array } {
    const { all, columns } = this
    const cells = this.allocate(periods.length, columns.length)
    let cell = 0
    for (let k = 0; k < records.length; k++) {
      if (rowOf[k] !== k)
        throw this.duplicate(`the period ${quote(periods[k - 1])}`, records[k - 1], records[k])
      for (const column of columns) cells[cell++] = all.numberAt(records[k], column)
    }
    return { forecasters: columns.map(({ column }) => all.table.header[column]), cells }
  }

  private long(
    { records, rowOf, periods }: Rows,
    names: LabelColumn,
  ): { forecasters: string[]; cells: Float64Array } {
    const valueOf = (record: number): number => this.all.numberAt(record, this.columns[0])
    const present = new Set<number>()
    for (const record of records) if (!Number.isNaN(valueOf(record))) present.add(names.codes.at(record))
    present.delete(this.outcomeCode)
    const codes = [...present].sort((a, b) => this.forecasterRanks[a] - this.forecasterRanks[b])
    const positions = new Map(codes.map((code, j) => [code, j]))
    const cells = this.allocate(periods.length, codes.length).fill(NaN)
    const latest = new Int32Array(codes.length).fill(-1)
    records.forEach((record, k) => {
      const code = names.codes.at(record)
      const j = positions.get(code)
      if (j === undefined || Number.isNaN(valueOf(record))) return
      if (names.texts[code] === '')
        throw new InputError(this.placeOf(record), 'the forecaster is missing', 'Name one')
      if (latest[j] >= 0 && rowOf[latest[j]] === rowOf[k]) {
        const what = `the forecast of ${quote(names.texts[code])} for ${quote(periods[rowOf[k]])}`
        throw this.duplicate(what, records[latest[j]], record)
      }
      latest[j] = k
      cells[rowOf[k] * codes.length + j] = valueOf(record)
    })
    return { forecasters: codes.map((code) => names.texts[code]), cells }
  }

  private outcomes(
    { records, rowOf, periods }: Rows,
    outside?: (record: number) => Outcome | undefined,
  ): Float64Array {
    const { all } = this
    const actual = new Float64Array(periods.length).fill(NaN)
    const givenBy = new Int32Array(periods.length)
    const outcomeAt = (record: number, value: number): Outcome => ({
      value,
      place: () => this.placeOf(record),
    })
    const learn = (k: number, value: number): void => {
      const t = rowOf[k]
      if (Number.isNaN(value) || value === actual[t]) return
      if (!Number.isNaN(actual[t])) {
        throw conflict(
          periods[t],
          outcomeAt(givenBy[t], actual[t]),
          outcomeAt(records[k], value),
          this.fixFor('Keep one'),
        )
      }
      actual[t] = value
      givenBy[t] = records[k]
    }
    for (let k = 0; k < records.length; k++) {
      if (all.actual !== undefined) learn(k, all.numberAt(records[k], all.actual))
      if (all.forecaster?.codes.at(records[k]) === this.outcomeCode)
        learn(k, all.numberAt(records[k], this.columns[0]))
    }
    for (let k = 0; outside !== undefined && k < records.length; k++) {
      const t = rowOf[k]
      const outcome = outside(records[k])
      if (outcome === undefined || outcome.value === actual[t]) continue
      if (!Number.isNaN(actual[t])) {
        const fix = 'To use the second file alone, leave out the outcomes of the first with --exclude'
        throw conflict(periods[t], outcomeAt(givenBy[t], actual[t]), outcome, fix)
      }
      actual[t] = outcome.value
      givenBy[t] = records[k]
    }
    return actual
  }

  private allocate(rows: number, width: number): Float64Array {
    checkCount(
      rows * width,
      LIMITS.seriesCells,
      'periods times forecasters in one series',
      this.all.table.name,
    )
    return new Float64Array(rows * width)
  }

  private placeOf(record: number): string {
    return placeOf(this.all.table, this.all.lines.at(record))
  }

  private duplicate(what: string, first: number, second: number): InputError {
    const line = this.all.lines.at(first)
    const problem = `${what} is also in ${line === 0 ? this.placeOf(first) : `${this.all.table.unit} ${line}`}`
    return new InputError(this.placeOf(second), problem, this.fixFor('Remove one'))
  }

  /** Repeats most often mean that a column which tells the rows apart went unnoticed. */
  private fixFor(plainFix: string): string {
    const { layout, table, forecasts } = this.all
    const dropped = forecasts.filter(({ count }) => count === 0).map(({ column }) => column)
    const spare = [...layout.unused, ...dropped].map((j) => table.header[j]).filter((name) => name !== '')
    const flags =
      layout.forecaster === undefined ? '--series, --forecaster or --where' : '--series or --where'
    const example = spare.length === 0 ? '' : ` (not used: ${sampleOfNames(spare)})`
    return `${plainFix}, or name the column that tells them apart with ${flags}${example}`
  }
}
