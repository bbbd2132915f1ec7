import type { EngineName } from '../engine/engine.js'
import { loadEngine } from '../engine/load.js'
import { EngineError, InputError } from '../errors.js'
import { testAgainstAverage, type BacktestRecord } from '../forecast/record.js'
import type { ForecastOptions, ForecastResult } from '../forecast/types.js'
import type { Reply } from '../parallel/tasks.js'
import { loadKernels } from './load-kernels.js'

export interface ForecastRequest {
  engine: EngineName
  values: Float64Array
  options: ForecastOptions
  /** For a report. The whole record is large, so of many series only a few keep it. */
  keeps?: 'test' | 'record'
}

export interface Forecasted {
  result: ForecastResult
  /** Of the first method against the average, if anything is kept. */
  pValue?: number
  record?: BacktestRecord
}

/** Forecasts one series, in a worker or on the main thread. */
export default async function work({ engine, values, options, keeps }: ForecastRequest): Promise<Reply> {
  const { forecastWithRecord } = await import('../forecast/forecast.js')
  const [core, kernels] = [await loadEngine(engine), await loadKernels(engine)]
  try {
    const { result, record } = await forecastWithRecord(core, kernels, values, options)
    const pValue = keeps && testAgainstAverage(record, record.methods[0]).pValue
    return {
      result: { result, pValue, record: keeps === 'record' ? record : undefined } satisfies Forecasted,
    }
  } catch (error) {
    if (error instanceof InputError) return { refusal: [error.place, error.problem, error.fix] }
    if (error instanceof EngineError) return { failure: error.message }
    throw error
  }
}
