import type { Engine } from '../engine/engine.js'
import { perform, resultOf, type ArgumentsOf, type ResultOf, type TaskName, type Threads } from './tasks.js'

/** How long this thread may work before it lets timers, signals and drawing have a turn. */
const LONGEST_TURN_MS = 100

export interface Workers {
  /** How many tasks to keep under way. */
  readonly capacity: number
  run<Name extends TaskName>(task: Name, given: ArgumentsOf<Name>): Promise<ResultOf<Name>>
  close(): Promise<void>
}

function thisThread(engine: Engine): Threads {
  let turnStarted = performance.now()
  return {
    count: 1,
    async send(request) {
      if (performance.now() - turnStarted > LONGEST_TURN_MS) {
        await new Promise((resolve) => setTimeout(resolve))
        turnStarted = performance.now()
      }
      return perform(engine, request)
    },
    close: () => Promise.resolve(),
  }
}

/** `threads` defaults to the number of cores. Where there are no threads, tasks run on this one. */
export async function openWorkers(engine: Engine, threads: number | undefined): Promise<Workers> {
  const pool =
    (threads === 1 ? undefined : await (await import('#threads')).startThreads(threads, engine.name)) ??
    thisThread(engine)
  return {
    capacity: pool.count === 1 ? 1 : 4 * pool.count,
    run: async (task, given) =>
      resultOf(await pool.send({ engine: engine.name, task, given })) as ResultOf<typeof task>,
    close: () => pool.close(),
  }
}
