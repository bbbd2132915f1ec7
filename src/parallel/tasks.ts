import type { Block, BlockTotals, Engine, EngineName, SimulationJob } from '../engine/engine.js'
import { EngineError, InputError } from '../errors.js'

export type TaskEngine = Pick<Engine, 'simulate'>

/** What a worker can be asked to do. Arguments and results are plain data. */
export const TASKS = {
  simulate: (engine: TaskEngine, job: SimulationJob, block: Block): Promise<BlockTotals> =>
    engine.simulate(job, block),
}

export type TaskName = keyof typeof TASKS
export type ArgumentsOf<Name extends TaskName> =
  Parameters<(typeof TASKS)[Name]> extends [TaskEngine, ...infer Rest] ? Rest : never
export type ResultOf<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>

export interface Request {
  engine: EngineName
  /** The command's own task writes reports, so it is kept out of TASKS and of the library's bundle. */
  task: TaskName | 'combine'
  given: unknown[]
}

/** An error loses its class on the way between threads, so ours travel as data. */
export type Reply =
  { result: unknown } | { refusal: ConstructorParameters<typeof InputError> } | { failure: string }

export interface Threads {
  readonly count: number
  send(request: Request): Promise<Reply>
  close(): Promise<void>
}

export function perform(engine: TaskEngine, { task, given }: Request): Promise<Reply> {
  const run = TASKS[task as TaskName] as (engine: TaskEngine, ...given: unknown[]) => Promise<unknown>
  return run(engine, ...given).then((result) => ({ result }), replyTo)
}

export function replyWith(work: () => unknown): Reply {
  try {
    return { result: work() }
  } catch (error) {
    return replyTo(error)
  }
}

function replyTo(error: unknown): Reply {
  if (error instanceof InputError) return { refusal: [error.place, error.problem, error.fix] }
  if (error instanceof EngineError) return { failure: error.message }
  throw error
}

export function resultOf(reply: Reply): unknown {
  if ('refusal' in reply) throw new InputError(...reply.refusal)
  if ('failure' in reply) throw new EngineError(reply.failure)
  return reply.result
}
