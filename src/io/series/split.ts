import type { RowTimes } from '../../backtest/pool-schedule.js'
import { InputError } from '../../errors.js'
import { quote } from '../../validate.js'
import { spanAt } from '../cells/timeline.js'
import { sampleOfNames } from '../layout/names.js'
import type { ReadOptions, Remarks } from '../options.js'
import { Assembler, type Rows, type SeriesData } from './assemble.js'
import { delayForHorizon, honestDelay, knowledgeFinder } from './delay.js'
import { groupRecords, splitRecords } from './groups.js'
import { hasSeveralHorizons, horizonCounter, type PeriodColumn } from './horizons.js'
import type { OutcomeFile } from './outcomes.js'
import { KEY_SEPARATOR, type Records } from './records.js'
import { readPeriods } from './periods.js'
import { checkSpellings, forecastColumns } from './screen.js'

export interface SeriesName {
  /** Null when the file holds one series and has no column to name it. */
  id: string | null
  /** One for each of the file's `keyNames`. */
  key: string[]
}

export interface Series extends SeriesName {
  data: SeriesData
  /** The least delay that does not look ahead, where the file tells. */
  honestDelay: number | undefined
  /** As the file writes it, or '' where there is only one. */
  horizon: string
  /** On a scale that all series of the file share. Only for a file that `hasPeriods`. */
  times(): RowTimes
  warnings: string[]
}

export interface FailedSeries extends SeriesName {
  error: InputError
}

export interface SeriesSet {
  /** The columns that tell the series apart. */
  keyNames: string[]
  timeName: string
  /** How the honest delays were found, as a clause. */
  delayBasis: string | undefined
  /** Whether rows of different series can be put in one order of time. */
  hasPeriods: boolean
  /** Whether the series differ in more than their horizon. */
  hasSeveralKeys: boolean
  /** How many forecasts the file has room for: a measure of the work. */
  cells: number
  /** How many series there are. Counting may stop once it has passed `enough`. */
  count(enough: number): number
  /** Builds each series only when it is asked for. */
  series(): Iterable<Series | FailedSeries>
}

/** One series for each key and horizon. */
export function splitIntoSeries(
  all: Records,
  outcomeFile: OutcomeFile | undefined,
  options: ReadOptions & { needsOutcomes: boolean },
  remarks: Remarks,
): SeriesSet {
  const { layout, table, horizon } = all
  const columns = forecastColumns(all, remarks)
  const { time, target, schedule, hasPeriods, outcomesFor } = readPeriods(
    all,
    outcomeFile,
    options.dateOrder,
    remarks,
  )
  const assembler = new Assembler(all, columns, time, all.actual || outcomeFile ? undefined : options.actual)
  if (options.needsOutcomes && !all.actual && !outcomeFile && assembler.outcomeCode < 0) {
    const fix = `Choose among ${sampleOfNames(table.header)} with --actual, or give a file of them with --actuals`
    throw new InputError(table.name, 'cannot tell which column holds the outcomes', fix)
  }
  checkSpellings(all, remarks)
  const recordsOf = groupRecords(all.series)
  const findKnowledge = schedule && knowledgeFinder(schedule, layout.origin?.isCutoff === true)
  const isByHorizon = horizon
    ? horizon.texts.length > 1
    : schedule !== undefined &&
      all.series.texts.some((_, code) => hasSeveralHorizons(recordsOf(code), schedule))

  function byHorizon(records: Int32Array): [string, Int32Array][] {
    if (horizon) return splitRecords(records, (record) => horizon.texts[horizon.codes.at(record)])
    if (!isByHorizon || !schedule) return [['', records]]
    const stepsOf = horizonCounter(records, schedule)
    return splitRecords(records, (record) => String(stepsOf(record)))
  }

  function nameOf(code: number, steps?: string): SeriesName {
    const own = layout.series.length === 0 ? [] : all.series.texts[code].split(KEY_SEPARATOR)
    const parts = isByHorizon && steps !== undefined ? [...own, `h=${steps}`] : own
    return { id: parts.length === 0 ? null : parts.join('/'), key: isByHorizon ? [...own, steps ?? ''] : own }
  }

  function* seriesOf(code: number): Iterable<Series | FailedSeries> {
    const key = all.series.texts[code]
    if (layout.series.length > 0 && key.split(KEY_SEPARATOR).includes('')) {
      throw new InputError(
        all.series.placeOf(code),
        'the name of the series is missing',
        'Give it in every row',
      )
    }
    all.checkNumbers(code, all.actual ? [...columns, all.actual] : columns)
    const lookUp = outcomesFor?.(key)
    const outside = lookUp && target && ((record: number) => lookUp(target.codes.at(record)))
    for (const [steps, records] of byHorizon(recordsOf(code))) {
      yield* reporting(nameOf(code, steps), function* (name) {
        const rows = assembler.rowsOf(records)
        const data = assembler.dataOf(rows, outside)
        const known = findKnowledge?.(rows.records, rows.rowOf, rows.periods.length)
        const isHindsight = known?.knownAt.some((at, t) => at <= known.madeAt[t])
        yield {
          ...name,
          data,
          honestDelay: known ? honestDelay(known) : delayForHorizon(steps, all.hasHorizonZero),
          horizon: steps,
          times: () => known ?? { knownAt: endsOf(rows, time as PeriodColumn) },
          warnings: isHindsight ? ['Some forecasts were made after the period that they forecast.'] : [],
        }
      })
    }
  }

  function countOf(code: number): number {
    try {
      return byHorizon(recordsOf(code)).length
    } catch (error) {
      // It will be reported as one failed series.
      if (error instanceof InputError) return 1
      throw error
    }
  }

  const horizonName = layout.horizon === undefined ? 'horizon' : table.header[layout.horizon]
  return {
    keyNames: [...layout.series.map((j) => table.header[j]), ...(isByHorizon ? [horizonName] : [])],
    timeName: (layout.time.length === 1 && table.header[layout.time[0]]) || 'period',
    delayBasis: describeBasis(all),
    hasPeriods,
    hasSeveralKeys: all.series.texts.length > 1,
    cells: all.length * columns.length,
    count(enough) {
      let count = 0
      for (let code = 0; code < all.series.texts.length && count <= enough; code++) count += countOf(code)
      return count
    },
    *series() {
      for (const code of all.series.texts.keys()) yield* reporting(nameOf(code), () => seriesOf(code))
    },
  }
}

function endsOf({ records, rowOf, periods }: Rows, { codes, timeline }: PeriodColumn): Float64Array {
  const ends = new Float64Array(periods.length)
  records.forEach((record, k) => (ends[rowOf[k]] = spanAt(timeline, codes.at(record)).end))
  return ends
}

/** Turns bad input into a failed series, so that it does not stop the rest. */
function* reporting(
  name: SeriesName,
  build: (name: SeriesName) => Iterable<Series | FailedSeries>,
): Iterable<Series | FailedSeries> {
  try {
    yield* build(name)
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    yield { ...name, error }
  }
}

function describeBasis({
  layout: { origin, horizon },
  table: { header },
  hasHorizonZero,
}: Records): string | undefined {
  if (origin !== undefined) {
    return `a forecast knows the outcomes ${origin.isCutoff ? 'up to' : 'before'} its ${quote(header[origin.column])}`
  }
  if (horizon === undefined) return undefined
  return `${quote(header[horizon])} counts rows ahead, starting at ${hasHorizonZero ? 0 : 1}`
}
