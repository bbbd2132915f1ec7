import { randomUUID } from 'node:crypto'
import { Queue } from 'bullmq'
import type { Redis } from 'ioredis'
import { BlendcastError, InputError } from '../../errors.js'
import { unlessAborted } from '../../parallel/in-order.js'
import { RELEASE } from '../../release.js'
import { missingNodes, type BlockTree, type Piece, type Stretch } from '../../simulate/block-tree.js'
import { checksumOf, decodePiece, encodeNumbers } from '../../simulate/saved/encoding.js'
import type { Producer, Workload } from '../../simulate/workload.js'
import { listOf, plural } from '../../validate.js'
import { briefly, connect } from './connection.js'
import {
  EXPIRY_SECONDS,
  HEARTBEAT_MS,
  MOST_BLOCKS,
  PREFIX,
  QUEUE,
  driverKey,
  parseMessage,
  repliesKey,
  replySchema,
  workersPresent,
  type JobData,
  type Presence,
} from './protocol.js'
import { reasonOf, type RedisServer } from './server.js'

/** Jobs grow or shrink to take about this long, which has no effect on the bits. */
const JOB_MS = 1000
/** So that a thread's next job is already waiting. */
const JOBS_PER_THREAD = 2
/** How long a job may be out before Redis is asked whether it still has it. */
const AUDIT_MS = 3000
const MOST_SENDINGS = 5
const LONGEST_OUTAGE_MINUTES = 5
const FIRST_NOTICE_MS = 1500
const REPEAT_NOTICE_MS = 60_000
const CLOSING_MS = 2000

/** A job that has been sent, and not yet counted. */
interface Pending {
  tree: BlockTree
  data: JobData
  sendings: number
  auditAt: number
}

type Tell = (line: string) => void

/**
 * Keeps the workers supplied. Only this object knows what has been counted, so Redis may lose a job, which
 * is sent again, or deliver it twice, which is ignored.
 */
class Driver {
  private readonly id = randomUUID()
  private readonly queue: Queue<JobData>
  private readonly pending = new Map<string, Pending>()
  private readonly origins = new Map<BlockTree, Pick<JobData, 'scenario' | 'run' | 'probe'>>()
  private readonly nodes: Iterator<[BlockTree, Stretch]>
  private jobs = 0
  private threads = 0
  private blocksPerJob = 1
  private heartbeatAt = 0
  private noticeAt = performance.now() + FIRST_NOTICE_MS

  constructor(
    private readonly redis: Redis,
    private readonly server: RedisServer,
    private readonly workload: Workload,
    probes: Float64Array[],
    private readonly tell: Tell,
  ) {
    const { scenarios, plans, trees } = workload
    plans
      .flatMap(({ runs }, s) => runs.map((_, run) => ({ scenario: scenarios[s], run })))
      .forEach((origin, r) => this.origins.set(trees[r], { ...origin, probe: encodeNumbers(probes[r]) }))
    this.nodes = missingNodes(trees, () => this.blocksPerJob)
    this.queue = new Queue(QUEUE, {
      connection: redis,
      prefix: PREFIX,
      streams: { events: { maxLen: 100 } },
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
    })
    // The command that failed rejects too.
    this.queue.on('error', () => undefined)
  }

  /** One turn of sending and waiting. False when all is done. */
  async turn(): Promise<[BlockTree, Piece] | boolean> {
    const isDue = performance.now() >= this.heartbeatAt
    if (isDue) await this.heartbeat()
    await this.supply()
    if (this.pending.size === 0) return false
    const popped = await this.redis.blpop(repliesKey(this.id), HEARTBEAT_MS / 1000)
    return (popped && (await this.take(popped[1]))) ?? true
  }

  async close(): Promise<void> {
    await this.redis.del(driverKey(this.id), repliesKey(this.id))
    // A job under way is locked. Its worker will find the driver gone, and drop it.
    await Promise.all([...this.pending.keys()].map((id) => this.queue.remove(id)))
  }

  private async heartbeat(): Promise<void> {
    const { redis, id } = this
    await redis.set(driverKey(id), RELEASE, 'EX', EXPIRY_SECONDS)
    this.count(await workersPresent(redis))
    await this.audit()
    this.heartbeatAt = performance.now() + HEARTBEAT_MS
  }

  private count(present: Presence[]): void {
    const ours = present.filter(({ release }) => release === RELEASE)
    const threads = ours.reduce((total, worker) => total + worker.threads, 0)
    if (threads > 0) {
      if (this.threads === 0)
        this.tell(`Running on ${plural(ours.length, 'worker')} with ${plural(threads, 'thread')}.`)
      this.noticeAt = 0
    } else if (performance.now() >= this.noticeAt) {
      const others = [...new Set(present.map(({ release }) => release))]
      const found = others.length === 0 ? '' : ` of blendcast ${RELEASE}, only of ${listOf(others, 'and')}`
      this.tell(
        `Waiting: ${this.server.name} has no workers${found}. Start some with blendcast worker --redis URL.`,
      )
      this.noticeAt = performance.now() + REPEAT_NOTICE_MS
    }
    this.threads = threads
  }

  /** Sends again the jobs that have left the queue without a reply. */
  private async audit(): Promise<void> {
    const due = [...this.pending].filter(([, { auditAt }]) => performance.now() >= auditAt)
    if (due.length === 0) return
    const states = await Promise.all(due.map(([id]) => this.queue.getJobState(id)))
    // A reply is pushed before its job leaves, so this order cannot miss one.
    if ((await this.redis.llen(repliesKey(this.id))) > 0) return
    for (const [, job] of due) job.auditAt = performance.now() + AUDIT_MS
    await this.send(due.filter((_, k) => states[k] === 'unknown'))
  }

  private async supply(): Promise<void> {
    const fresh: [string, Pending][] = []
    while (this.pending.size < JOBS_PER_THREAD * Math.max(this.threads, 1)) {
      const next = this.nodes.next()
      if (next.done) break
      const [tree, node] = next.value
      const { engine } = this.workload
      const head = { release: RELEASE, driver: this.id, engine, blockSize: tree.blockSize }
      const data = { ...head, ...this.origins.get(tree), ...node } as JobData
      const job: [string, Pending] = [`${this.id}-${this.jobs++}`, { tree, data, sendings: 0, auditAt: 0 }]
      this.pending.set(...job)
      fresh.push(job)
    }
    await this.send(fresh)
  }

  private async send(jobs: [string, Pending][]): Promise<void> {
    if (jobs.length === 0) return
    for (const [, job] of jobs) {
      job.auditAt = performance.now() + AUDIT_MS
      if (++job.sendings <= MOST_SENDINGS) continue
      throw new BlendcastError(
        `a job was lost ${MOST_SENDINGS} times. Check that the workers and Redis have enough memory.`,
      )
    }
    await this.queue.addBulk(jobs.map(([jobId, { data }]) => ({ name: 'simulate', data, opts: { jobId } })))
  }

  /** Undefined for a reply that has been counted already. */
  private async take(text: string): Promise<[BlockTree, Piece] | undefined> {
    const reply = parseMessage(replySchema, text)
    if (reply === undefined)
      throw new BlendcastError(`${this.server.name} holds a reply that is not a worker's.`)
    const job = this.pending.get(reply.job)
    if (job === undefined) return undefined
    if ('refusal' in reply)
      throw new InputError(reply.refusal[0], reply.refusal[1], reply.refusal[2] ?? undefined)
    if ('failure' in reply)
      throw new BlendcastError(`the worker ${reply.worker} refused a job: ${reply.failure}.`)
    const { tree, data } = job
    const piece = decodePiece(tree, data, reply.tally)
    if (piece === undefined || reply.checksum !== (await checksumOf([data, reply.tally])))
      throw new BlendcastError(`the worker ${reply.worker} sent a reply that does not fit its job.`)
    this.pending.delete(reply.job)
    const blocks = tree.replicationsIn(data).count / tree.blockSize
    this.blocksPerJob = Math.min((blocks * JOB_MS) / reply.milliseconds, MOST_BLOCKS)
    return [tree, piece]
  }
}

/** Waits through an outage, but not for ever. */
async function patiently<Result>(
  work: Promise<Result>,
  server: RedisServer,
  signal?: AbortSignal,
): Promise<Result> {
  let timer: NodeJS.Timeout | undefined
  const timeout = new Promise<never>((_, reject) => {
    const silence = new Error(`no answer in ${LONGEST_OUTAGE_MINUTES} minutes`)
    timer = setTimeout(() => reject(silence), LONGEST_OUTAGE_MINUTES * 60_000)
  })
  try {
    return await unlessAborted(Promise.race([work, timeout]), signal)
  } catch (error) {
    if (error instanceof BlendcastError || signal?.aborted) throw error
    throw new BlendcastError(`cannot use ${server.name}: ${reasonOf(error, server)}.`)
  } finally {
    clearTimeout(timer)
  }
}

/** Has the workers of a Redis server compute. `probes` are this build's, and theirs must equal them. */
export function onQueue(server: RedisServer, probes: Float64Array[], tell: Tell): Producer {
  return async function* (workload, signal) {
    const redis = await connect(server, tell, signal)
    const driver = new Driver(redis, server, workload, probes, tell)
    try {
      for (;;) {
        signal?.throwIfAborted()
        const outcome = await patiently(driver.turn(), server, signal)
        if (outcome === false) return
        if (outcome !== true) yield outcome
      }
    } finally {
      await briefly(CLOSING_MS, driver.close())
      redis.disconnect()
    }
  }
}
