import { availableParallelism } from 'node:os'
import { InputError } from '../errors.js'
import { inOrder } from '../parallel/in-order.js'
import { resultOf, type Reply } from '../parallel/tasks.js'
import work, { type ForecastRequest, type Forecasted } from './forecast-worker.js'

/** Series differ in cost, so enough must be under way for a slow one not to idle the other threads. */
const QUEUED_PER_THREAD = 8

/** Forecasts each series, in order. `onProgress` is told how many are done, with a part for the one under way. */
export async function forecastAll(
  requests: ForecastRequest[],
  threads: number | undefined,
  onProgress: (done: number) => void,
): Promise<(Forecasted | InputError)[]> {
  const count = Math.min(threads ?? availableParallelism(), requests.length)
  const pool =
    count < 2
      ? undefined
      : new (await import('tinypool')).Tinypool({
          filename: new URL('forecast-worker.js', import.meta.url).href,
          minThreads: count,
          maxThreads: count,
          execArgv: [],
        })
  const outcomes: (Forecasted | InputError)[] = []
  const here = async (request: ForecastRequest): Promise<Reply> => {
    // Lets a signal through between quick series.
    await new Promise(setImmediate)
    return work({
      ...request,
      options: { ...request.options, onProgress: ({ fraction }) => onProgress(outcomes.length + fraction) },
    })
  }
  const start = (request: ForecastRequest): Promise<Reply> => pool?.run(request) ?? here(request)
  try {
    for await (const [, reply] of inOrder(requests, start, pool ? QUEUED_PER_THREAD * count : 1)) {
      outcomes.push('refusal' in reply ? new InputError(...reply.refusal) : (resultOf(reply) as Forecasted))
      onProgress(outcomes.length)
    }
    return outcomes
  } finally {
    await pool?.destroy()
  }
}
