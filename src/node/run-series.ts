import { combinePanel } from '../backtest/combine.js'
import type { Settings } from '../backtest/settings.js'
import type { Engine, EngineName } from '../engine/engine.js'
import { InputError } from '../errors.js'
import type { FailedSeries, Series } from '../io/series/split.js'
import { toPanel } from '../panel/from-input.js'
import type { CombinedSeries } from '../report/combined.js'

export interface Job {
  engine: EngineName
  settings: Settings
  /** Otherwise a series takes its honest delay, where the file tells one. */
  isDelayGiven: boolean
}

async function loadEngine(name: EngineName): Promise<Engine> {
  return name === 'reference'
    ? (await import('../engine/reference/index.js')).referenceEngine
    : (await import('../engine/wasm/index.js')).wasmEngine
}

/** Runs the methods over each series, and yields the results in the same order. */
export async function* runSeries(
  list: Iterable<Series | FailedSeries>,
  job: Job,
): AsyncIterable<CombinedSeries | FailedSeries> {
  const engine = await loadEngine(job.engine)
  for (const series of list) yield 'error' in series ? series : combineSeries(engine, series, job)
}

function combineSeries(
  engine: Engine,
  series: Series,
  { settings, isDelayGiven }: Job,
): CombinedSeries | FailedSeries {
  const { id, key, data, honestDelay } = series
  const delay = isDelayGiven ? settings.delay : (honestDelay ?? settings.delay)
  try {
    const result = combinePanel(engine, toPanel(data), { ...settings, delay })
    result.warnings.unshift(...series.warnings)
    if (honestDelay !== undefined && delay < honestDelay) {
      result.warnings.unshift(
        `--delay ${delay} looks ahead: it learns from outcomes that were not known when the forecasts were made. ` +
          `The honest delay is ${honestDelay}.`,
      )
    }
    return { id, key, delay, result }
  } catch (error) {
    if (error instanceof InputError) return { id, key, error }
    throw error
  }
}
