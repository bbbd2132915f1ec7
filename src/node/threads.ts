import { availableParallelism } from 'node:os'
import type { Reply, Threads } from '../parallel/tasks.js'

/** `#threads` in Node. Undefined when one thread is all there is. */
export async function startThreads(count: number = availableParallelism()): Promise<Threads | undefined> {
  if (count === 1) return undefined
  const { Tinypool } = await import('tinypool')
  const pool = new Tinypool({
    filename: new URL('worker.js', import.meta.url).href,
    minThreads: count,
    maxThreads: count,
    // A second task waits at each worker, so that none idles while a result is collected.
    concurrentTasksPerWorker: 2,
    // The parent's flags, such as --input-type, may not be valid for a worker.
    execArgv: [],
  })
  return { count, send: (request) => pool.run(request) as Promise<Reply>, close: () => pool.destroy() }
}
