import { Redis } from 'ioredis'
import { BlendcastError, InputError } from '../../errors.js'
import { unlessAborted } from '../../parallel/in-order.js'
import { reasonOf, type RedisServer } from './server.js'

const FIRST_ANSWER_MS = 4000
const RETRY_MS = 500
/** Longer than any blocking command. A socket that owes an answer for this long is opened anew. */
const SILENCE_MS = 20_000

/** Waits for the promise for at most that long, and ignores how it ends. For tidying up. */
export async function briefly(milliseconds: number, promise: Promise<unknown>): Promise<void> {
  let timer: NodeJS.Timeout | undefined
  await Promise.race([
    promise.catch(() => undefined),
    new Promise((done) => (timer = setTimeout(done, milliseconds))),
  ])
  clearTimeout(timer)
}

function explain(error: unknown, server: RedisServer): Error {
  const reason = reasonOf(error, server)
  if (/NOAUTH|WRONGPASS|invalid password/.test(reason)) {
    const problem = server.options.password ? 'refused the user or the password' : 'asks for a password'
    return new InputError('--redis', `${server.name} ${problem}`, 'Put it in BLENDCAST_REDIS_PASSWORD')
  }
  return new BlendcastError(
    `cannot use ${server.name}: ${reason}. Check the URL, and that the server is running.`,
  )
}

/** Fails soon if the server is not there. Once connected, commands wait out any outage, which is told. */
export async function connect(
  server: RedisServer,
  tell: (line: string) => void,
  signal: AbortSignal | undefined,
): Promise<Redis> {
  const redis = new Redis({
    ...server.options,
    // Servers and proxies of every age speak this one.
    protocol: 2,
    maxRetriesPerRequest: null,
    retryStrategy: () => RETRY_MS,
    socketTimeout: SILENCE_MS,
    disconnectTimeout: 0,
  })
  let timer: NodeJS.Timeout | undefined
  const ready = new Promise((resolve, reject) => {
    timer = setTimeout(() => reject(new Error(`no answer in ${FIRST_ANSWER_MS / 1000} s`)), FIRST_ANSWER_MS)
    // The listener stays, since ioredis prints an error that has none, with the command's arguments.
    redis.once('ready', resolve).on('error', reject)
  })
  try {
    await unlessAborted(ready, signal)
  } catch (error) {
    redis.disconnect()
    throw signal?.aborted ? error : explain(error, server)
  } finally {
    clearTimeout(timer)
  }
  const watch = (): void =>
    void redis.once('reconnecting', () => {
      tell(`Lost ${server.name}; trying again.`)
      redis.once('ready', () => {
        tell(`${server.name} is back.`)
        watch()
      })
    })
  watch()
  return redis
}
