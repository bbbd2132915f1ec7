import { randomUUID } from 'node:crypto'
import { setMaxListeners } from 'node:events'
import { hostname } from 'node:os'
import { setTimeout as sleep } from 'node:timers/promises'
import { WaitingError, Worker, type Job } from 'bullmq'
import type { Redis } from 'ioredis'
import * as v from 'valibot'
import type { EngineName } from '../../engine/engine.js'
import { loadEngine } from '../../engine/load.js'
import { BlendcastError, InputError } from '../../errors.js'
import { unlessAborted } from '../../parallel/in-order.js'
import { openWorkers, type Workers } from '../../parallel/workers.js'
import { RELEASE } from '../../release.js'
import { plural } from '../../validate.js'
import { briefly, connect } from './connection.js'
import { JobRunner } from './job-runner.js'
import {
  EXPIRY_SECONDS,
  HEARTBEAT_MS,
  PREFIX,
  QUEUE,
  announce,
  driverKey,
  envelopeSchema,
  repliesKey,
  withdraw,
  type JobReply,
} from './protocol.js'
import { reasonOf, type RedisServer } from './server.js'

/** A killed worker's jobs go to the others after about this long. */
const LOCK_MS = 6000
const CLOSING_MS = 3000
const REPEAT_ERROR_MS = 60_000

interface Context {
  redis: Redis
  name: string
  runner: JobRunner
  log(line: string): void
  signal: AbortSignal
}

async function replyTo(job: Job, { name, runner, log, signal }: Context): Promise<JobReply> {
  const head = { job: String(job.id), worker: name }
  const started = performance.now()
  try {
    return { ...head, ...(await runner.run(job.data, signal)), milliseconds: performance.now() - started }
  } catch (error) {
    if (signal.aborted) {
      await job.moveToWait(job.token)
      throw new WaitingError()
    }
    const { message } = error as Error
    log(`Refused a job: ${message}`)
    if (error instanceof InputError) return { ...head, refusal: [error.place, error.problem, error.fix] }
    return { ...head, failure: message }
  }
}

/** True if the job was answered. */
async function answer(job: Job, context: Context): Promise<boolean> {
  const { redis, log } = context
  const data: unknown = job.data
  if (!v.is(envelopeSchema, data)) {
    log('Refused a job: it is not from blendcast')
    return false
  }
  const isAwaited = async (): Promise<boolean> => (await redis.exists(driverKey(data.driver))) === 1
  if (!(await isAwaited())) return false
  const reply = await replyTo(job, context)
  if (!(await isAwaited())) return false
  const key = repliesKey(data.driver)
  await redis.multi().rpush(key, JSON.stringify(reply)).expire(key, EXPIRY_SECONDS).exec()
  return true
}

/** Computes the queue's jobs until the signal aborts, and then hands back those under way. */
export async function serveQueue(
  server: RedisServer,
  threads: number,
  log: (line: string) => void,
  signal: AbortSignal,
): Promise<void> {
  setMaxListeners(0, signal)
  const redis = await connect(server, log, signal)
  const pools: Partial<Record<EngineName, Promise<Workers>>> = {}
  // One thread would mean this one, which must stay free to renew the locks on its jobs.
  const workersFor = (engine: EngineName): Promise<Workers> =>
    (pools[engine] ??= loadEngine(engine).then((loaded) => openWorkers(loaded, Math.max(threads, 2))))
  const presence = { name: `${hostname()}-${randomUUID().slice(0, 8)}`, release: RELEASE, threads }
  const context = { redis, name: presence.name, runner: new JobRunner(workersFor), log, signal }
  let answered = 0
  let quietUntil = 0
  const complain = (error: unknown): void => {
    // An outage is told once, by the connection.
    if (redis.status !== 'ready' || signal.aborted || performance.now() < quietUntil) return
    if ((error as NodeJS.ErrnoException).syscall !== undefined) return
    quietUntil = performance.now() + REPEAT_ERROR_MS
    log(`Warning: ${server.name}: ${reasonOf(error, server)}.`)
  }
  const worker = new Worker(QUEUE, async (job) => void ((await answer(job, context)) && answered++), {
    connection: redis,
    prefix: PREFIX,
    concurrency: threads,
    lockDuration: LOCK_MS,
    lockRenewTime: LOCK_MS / 3,
    stalledInterval: LOCK_MS / 3,
    runRetryDelay: HEARTBEAT_MS,
    removeOnComplete: { count: 0 },
    removeOnFail: { count: 0 },
  }).on('error', complain)
  try {
    await unlessAborted(worker.waitUntilReady(), signal)
    await unlessAborted(announce(redis, presence), signal)
    log(
      `Worker ${presence.name} (blendcast ${RELEASE}, ${plural(threads, 'thread')}) is serving ${server.name}.`,
    )
    for (;;) {
      await sleep(HEARTBEAT_MS, undefined, { signal })
      await unlessAborted(announce(redis, presence).catch(complain), signal)
    }
  } catch (error) {
    if (!signal.aborted) throw new BlendcastError(`cannot use ${server.name}: ${reasonOf(error, server)}.`)
  } finally {
    await briefly(
      CLOSING_MS,
      Promise.all([worker.close(redis.status !== 'ready'), withdraw(redis, presence)]),
    )
    redis.disconnect()
    for (const pool of Object.values(pools)) await (await pool).close()
  }
  log(`Stopped after ${plural(answered, 'job')}.`)
}
