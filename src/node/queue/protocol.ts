import type { Redis } from 'ioredis'
import * as v from 'valibot'
import { RELEASE } from '../../release.js'
import { blockSizeField, engineField, stretchFields } from '../../simulate/saved/format.js'
import { wholeNumber } from '../../validate.js'

// A driver adds jobs to the BullMQ queue of its release. A worker pushes each reply onto that driver's own
// list, which expires. So nothing stays behind a finished job, or for long behind a killed driver.

export const PREFIX = 'blendcast'
export const QUEUE = `jobs-${RELEASE}`
export const HEARTBEAT_MS = 1000
/** How long the keys of a driver outlive it. */
export const EXPIRY_SECONDS = 60
export const MOST_BLOCKS = 1024

const WORKERS_KEY = `${PREFIX}:workers`
/** A worker that has been silent for longer is taken to be gone. */
const PRESENT_SECONDS = 6

export const driverKey = (driver: string): string => `${PREFIX}:driver:${driver}`
export const repliesKey = (driver: string): string => `${PREFIX}:replies:${driver}`

/** Enough of a job to refuse it. Every release keeps these fields, and those of a refusal. */
export const envelopeSchema = v.object({ release: v.string(), driver: v.pipe(v.string(), v.uuid()) })

/** One node of one run's tree. It has the scenario as a user would write it, and never a plan. */
export const jobSchema = v.strictObject({
  ...envelopeSchema.entries,
  engine: engineField,
  scenario: v.unknown(),
  run: wholeNumber(0).schema,
  blockSize: blockSizeField,
  ...stretchFields,
  probe: v.string(),
})

const replyFields = { job: v.string(), worker: v.string() }

export const replySchema = v.union([
  v.object({
    ...replyFields,
    tally: v.string(),
    /** Of the job and the tally together. */
    checksum: v.string(),
    milliseconds: v.pipe(v.number(), v.minValue(0)),
  }),
  v.object({ ...replyFields, refusal: v.tuple([v.string(), v.string(), v.nullish(v.string())]) }),
  v.object({ ...replyFields, failure: v.string() }),
])

const presenceSchema = v.object({ name: v.string(), release: v.string(), threads: wholeNumber(1).schema })

export type JobData = v.InferOutput<typeof jobSchema>
export type JobReply = v.InferOutput<typeof replySchema>
export type Presence = v.InferOutput<typeof presenceSchema>

/** Undefined unless the text is JSON of that shape. */
export function parseMessage<Schema extends v.GenericSchema>(
  schema: Schema,
  text: string,
): v.InferOutput<Schema> | undefined {
  const parsed = v.safeParse(v.pipe(v.string(), v.parseJson(), schema as v.GenericSchema), text)
  return parsed.success ? parsed.output : undefined
}

/** By the server's clock, since those of the machines may disagree. */
async function now(redis: Redis): Promise<number> {
  return Number((await redis.time())[0])
}

export async function announce(redis: Redis, worker: Presence): Promise<void> {
  const time = await now(redis)
  await redis
    .multi()
    .zadd(WORKERS_KEY, time, JSON.stringify(worker))
    .zremrangebyscore(WORKERS_KEY, 0, time - EXPIRY_SECONDS)
    .expire(WORKERS_KEY, EXPIRY_SECONDS)
    .exec()
}

export async function withdraw(redis: Redis, worker: Presence): Promise<void> {
  await redis.zrem(WORKERS_KEY, JSON.stringify(worker))
}

export async function workersPresent(redis: Redis): Promise<Presence[]> {
  const texts = await redis.zrangebyscore(WORKERS_KEY, (await now(redis)) - PRESENT_SECONDS, '+inf')
  return texts.flatMap((text) => parseMessage(presenceSchema, text) ?? [])
}
