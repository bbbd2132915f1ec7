import { runPool, type PoolWatcher, type PooledSeries } from '../../backtest/pool.js'
import type { Settings } from '../../backtest/settings.js'
import type { CombiningEngine, MethodRun } from '../../engine/engine.js'
import { InputError } from '../../errors.js'
import { toPanel } from '../../panel/from-input.js'
import type { Panel } from '../../panel/panel.js'
import { smallestGap } from '../cells/timeline.js'
import type { FailedSeries, Series, SeriesName, SeriesSet } from './split.js'

/** Beyond this many series, the bootstrap is a noticeable part of the run. */
export const MOST_WITH_CONFIDENCE_SET = 200

/** How the series of a file are to be combined. */
export interface Run {
  settings: Settings
  /** Otherwise a series takes its honest delay, where the file tells one. */
  isDelayGiven: boolean
  /** Otherwise a series that is too short for one is not worth a warning. */
  isConfidenceSetAsked: boolean
  isPooled: boolean
  /** Whether a state gathers the rows from run to run. */
  isGrowing: boolean
}

export interface ReadySeries extends SeriesName {
  panel: Panel
  delay: number
  warnings: string[]
  /** What a pool has already forecast. */
  runs?: MethodRun[]
}

/** Chooses the series whose pooled weights are wanted row by row. */
export type WatcherFor = (series: SeriesName) => PoolWatcher | undefined

export type Prepared = ReadySeries | FailedSeries

interface Member extends PooledSeries {
  ready: ReadySeries
}

/** Months differ in length by less than this, and any two usual frequencies by more. */
const COARSER = 1.5

/** Each series packed, with its delay settled. One at a time, unless a pool needs them all at once. */
export function* prepareSeries(
  engine: CombiningEngine,
  file: SeriesSet,
  run: Run,
  watcherFor?: WatcherFor,
): Iterable<Prepared> {
  if (run.isPooled) yield* preparePools(engine, file, run, watcherFor)
  else for (const series of file.series()) yield 'error' in series ? series : prepare(series, run)
}

function prepare(series: Series, { settings, isDelayGiven }: Run): Prepared {
  const { id, key, data, honestDelay } = series
  const delay = isDelayGiven ? settings.delay : (honestDelay ?? settings.delay)
  const warnings = [...series.warnings]
  if (honestDelay !== undefined && delay < honestDelay) {
    warnings.unshift(
      `--delay ${delay} looks ahead: it learns from outcomes that were not known when the forecasts were made. ` +
        `The honest delay is ${honestDelay}.`,
    )
  }
  try {
    return { id, key, panel: toPanel(data), delay, warnings }
  } catch (error) {
    if (error instanceof InputError) return { id, key, error }
    throw error
  }
}

function preparePools(
  engine: CombiningEngine,
  file: SeriesSet,
  run: Run,
  watcherFor?: WatcherFor,
): Prepared[] {
  if (!file.hasPeriods) {
    const fix = 'Name a column of dates or period numbers with --time'
    throw new InputError('--pool', 'cannot tell which rows of different series came first', fix)
  }
  const all: Prepared[] = []
  const byHorizon = new Map<string, Member[]>()
  for (const series of file.series()) {
    const ready = 'error' in series ? series : prepare(series, run)
    all.push(ready)
    if ('error' in ready || 'error' in series) continue
    const { panel, delay } = ready
    const { knownAt, madeAt } = series.times()
    const isOverruled = delay < (series.honestDelay ?? 0)
    const pool = byHorizon.get(series.horizon) ?? []
    pool.push({
      ready,
      panel,
      delay,
      knownAt,
      madeAt: isOverruled ? undefined : madeAt,
      isDelayBinding: run.isDelayGiven,
      watch: watcherFor?.(ready),
    })
    byHorizon.set(series.horizon, pool)
  }
  for (const pool of byHorizon.values()) {
    // By name, so that the order of the file's rows makes no difference.
    pool.sort((a, b) => (String(a.ready.id) < String(b.ready.id) ? -1 : 1))
    checkSpacing(pool)
    runPool(engine, pool, run.settings).forEach((runs, s) => (pool[s].ready.runs = runs))
  }
  return all
}

/** Among daily rows, a month written as its first day seems to be over a day later. */
function checkSpacing(pool: Member[]): void {
  const gaps = pool.map(({ knownAt }) => (knownAt.length < 3 ? Infinity : smallestGap([...knownAt])))
  const finest = gaps.reduce((least, gap) => Math.min(least, gap))
  pool.forEach(({ ready }, s) => {
    if (gaps[s] === Infinity || gaps[s] < COARSER * finest) return
    ready.warnings.push(
      'Rows lie further apart than in other series of the pool. If each covers the time up to the next, ' +
        'the pool learns its outcome too early: pool one frequency at a time.',
    )
  })
}
