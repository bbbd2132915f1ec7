import type { EngineName } from '../engine/engine.js'
import { EngineError, InputError } from '../errors.js'
import type { ForecastOptions } from '../forecast/types.js'
import type { Reply } from '../parallel/tasks.js'

export interface ForecastRequest {
  engine: EngineName
  values: Float64Array
  options: ForecastOptions
}

/** Forecasts one series, in a worker or on the main thread. */
export default async function work({ engine, values, options }: ForecastRequest): Promise<Reply> {
  const { forecast } =
    engine === 'wasm' ? await import('../forecast/index.js') : await import('../forecast/reference.js')
  try {
    return { result: await forecast(values, options) }
  } catch (error) {
    if (error instanceof InputError) return { refusal: [error.place, error.problem, error.fix] }
    if (error instanceof EngineError) return { failure: error.message }
    throw error
  }
}
