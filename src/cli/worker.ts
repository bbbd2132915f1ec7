import { availableParallelism } from 'node:os'
import { redisServer } from './redis-flag.js'
import { untilStopped } from './stop-signals.js'
import { say } from './terminal.js'

export interface WorkerFlags {
  redis: string
  threads?: number
}

export async function runWorker({ redis, threads = availableParallelism() }: WorkerFlags): Promise<void> {
  const server = await redisServer(redis)
  const { serveQueue } = await import('../node/queue/worker.js')
  await untilStopped('interrupted before the worker had started.', (signal) =>
    serveQueue(server, threads, say, signal),
  )
}
