import { randomUUID } from 'node:crypto'
import { cpSync, existsSync, mkdirSync, readFileSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { Queue, Worker } from 'bullmq'
import { Redis } from 'ioredis'
import { afterAll, beforeAll, describe, expect, it, vi, type TestContext } from 'vitest'
import { simulate } from '../../src/index.js'
import { wasmEngine } from '../../src/engine/wasm/index.js'
import { connect } from '../../src/node/queue/connection.js'
import { JobRunner } from '../../src/node/queue/job-runner.js'
import { PREFIX, QUEUE, driverKey, repliesKey } from '../../src/node/queue/protocol.js'
import { parseRedisUrl } from '../../src/node/queue/server.js'
import { openWorkers } from '../../src/parallel/workers.js'
import { RELEASE } from '../../src/release.js'
import { scratchFolder, start } from '../cli/run.js'
import { scaled } from '../simulate/saved.js'
import { RedisProcess, closedPort, silentListener } from './redis-server.js'

// Real processes, and real signals.

const PASSWORD = `word-${randomUUID()}`
const ACTIVE = `${PREFIX}:${QUEUE}:active`
/** Of work on one thread, so that a run can be caught in the middle on any machine. */
const LONG_MS = 2000

const folder = scratchFolder()
const small = { world: { forecasters: 3, periods: 8 }, methods: ['best'], draws: 13, repeats: 1001 }
const [smallFile, longFile] = ['small.json', 'long.json'].map((name) => join(folder, name))
const expected = { small: '', long: '' }
let server: RedisProcess
let databases = 0

type Process = ReturnType<typeof start>

const until = (condition: () => unknown) => vi.waitUntil(condition, { timeout: 30_000, interval: 10 })

async function outputOf(process: Process): Promise<string> {
  expect(await process.ended, process.stderr).toBe(0)
  return process.stdout
}

/** A database of the test's own, since the tests overlap, and processes that end with the test. */
function cluster({ onTestFinished }: TestContext) {
  const url = `redis://127.0.0.1:${server.port}/${databases++}`
  const redis = new Redis(url, { password: PASSWORD, maxRetriesPerRequest: null }).on(
    'error',
    () => undefined,
  )
  const started: Process[] = []
  onTestFinished(async () => {
    for (const process of started) process.kill('SIGKILL')
    await Promise.all(started.map(({ ended }) => ended))
    redis.disconnect()
    for (const { stdout, stderr } of started) expect(stdout + stderr).not.toContain(PASSWORD)
  })
  const run = (args: string[], env: Record<string, string> = {}, cli?: string) =>
    started[started.push(start(args, { BLENDCAST_REDIS_PASSWORD: PASSWORD, ...env }, cli)) - 1]
  return {
    url,
    redis,
    run,
    drive: (file: string, ...flags: string[]) => run(['simulate', file, '--json', '--redis', url, ...flags]),
    async worker(cli?: string) {
      const process = run(['worker', '--redis', url, '--threads', '1'], {}, cli)
      await until(() => process.stderr.includes('is serving'))
      return process
    },
    /** The keys that are neither BullMQ's own few nor the list of workers. */
    leftovers: async () =>
      (await redis.keys('*')).filter(
        (key) => !/:(id|meta|events|marker|stalled|stalled-check|workers)$/.test(key),
      ),
  }
}

/** The built package in a folder of its own, as another release or without some of its dependencies. */
function copyOfPackage(name: string, release: string, without: string[] = []): string {
  const root = join(folder, name)
  cpSync('package.json', join(root, 'package.json'))
  for (const path of ['dist', 'node_modules']) mkdirSync(join(root, path))
  for (const file of readdirSync('dist').filter((each) => each.endsWith('.js'))) {
    const code = readFileSync(join('dist', file), 'utf8')
    writeFileSync(join(root, 'dist', file), code.replaceAll(`"${RELEASE}"`, `"${release}"`))
  }
  for (const each of readdirSync('node_modules').filter((one) => !without.includes(one)))
    symlinkSync(resolve('node_modules', each), join(root, 'node_modules', each))
  return join(root, 'dist/cli.js')
}

beforeAll(async () => {
  server = new RedisProcess(await closedPort(), folder, PASSWORD)
  await server.start()
  const long = {
    world: { forecasters: 10, periods: 200, variance: { uniform: [1, 3] } },
    methods: ['after', 'inverse-mse', 'median'],
    sweep: { 'world.forecasters': [9, 10] },
    repeats: 101,
    draws: 20,
  }
  await simulate(long, { threads: 1 })
  const before = performance.now()
  await simulate(long, { threads: 1 })
  long.draws = Math.ceil((long.draws * LONG_MS) / (performance.now() - before))
  for (const [name, scenario] of Object.entries({ small, long })) {
    writeFileSync(join(folder, `${name}.json`), JSON.stringify(scenario))
    expected[name] = `${JSON.stringify(await simulate(scenario))}\n`
  }
})

afterAll(() => server?.kill())

// The first test restarts the server, so only those that do without it can run beside it.
describe('failures', () => {
  it.concurrent(
    'gets the bits of a local run through a killed worker and a restart of Redis',
    async (context) => {
      const { redis, drive, worker, leftovers } = cluster(context)
      const [victim, survivor] = await Promise.all([worker(), worker()])
      const driver = drive(longFile)
      // With a thread each, two active jobs mean that the victim holds one. It is frozen so as to keep it.
      await until(async () => {
        if ((await redis.llen(ACTIVE)) < 2 || Number(await redis.get(`${PREFIX}:${QUEUE}:id`)) < 5)
          return false
        victim.kill('SIGSTOP')
        await redis.ping()
        return (await redis.llen(ACTIVE)) === 2 || !victim.kill('SIGCONT')
      })
      victim.kill('SIGKILL')
      await server.kill()
      await until(() => [driver, survivor].every(({ stderr }) => stderr.includes('Lost Redis')))
      await server.start()
      // The orphaned job has come back from the disk.
      expect(await redis.llen(ACTIVE)).toBeGreaterThan(0)
      expect(await outputOf(driver)).toBe(expected.long)
      await until(async () => (await leftovers()).length === 0)
      survivor.kill('SIGTERM')
      expect(await survivor.ended).toBe(0)
      expect(survivor.stderr).toMatch(/is back\.\nStopped after \d+ jobs/)
    },
  )

  it.concurrent(
    'explains a Redis that is unreachable or silent, and packages that are missing',
    async (context) => {
      const { run } = cluster(context)
      const { server: listener, port } = await silentListener()
      const [closed, silent] = [await closedPort(), port].map(
        (each) => `redis://:${PASSWORD}@127.0.0.1:${each}`,
      )
      const bare = copyOfPackage('bare', RELEASE, ['bullmq', 'ioredis'])
      const cases = [
        [
          run(['simulate', smallFile, '--redis', silent]),
          1,
          `cannot use Redis at 127.0.0.1:${port}: no answer in 4 s`,
        ],
        [run(['worker', '--redis', closed]), 1, 'ECONNREFUSED'],
        [run(['simulate', smallFile, '--redis', closed], {}, bare), 2, 'npm install bullmq@6 ioredis@6'],
      ] as const
      for (const [process, code, message] of cases) {
        expect([await process.ended, process.stderr]).toEqual([code, expect.stringContaining(message)])
        expect(process.stderr.trim().split('\n')).toHaveLength(1)
      }
      listener.close()
    },
  )

  it.concurrent(
    'resumes from a checkpoint after SIGKILL, SIGTERM and Ctrl-C, to the bits of an unbroken run',
    async (context) => {
      const { run } = cluster(context)
      const checkpoint = join(folder, 'checkpoint.json')
      const command = ['simulate', longFile, '--json', '--checkpoint', checkpoint]
      const blocks = (): number =>
        existsSync(checkpoint)
          ? JSON.parse(readFileSync(checkpoint, 'utf8')).runs.reduce(
              (sum, { pieces }) => sum + (pieces.at(-1)?.to ?? 0),
              0,
            )
          : 0
      for (const [signal, ending] of [
        ['SIGKILL', 'SIGKILL'],
        ['SIGTERM', 143],
        ['SIGINT', 130],
      ] as const) {
        const before = blocks()
        const process = run([...command, '--threads', '1'])
        await until(() => blocks() > before)
        process.kill(signal)
        expect([await process.ended, process.stdout]).toEqual([ending, ''])
        if (signal !== 'SIGKILL') expect(process.stderr).toContain('the same command will go on from')
      }
      const last = run([...command, '--threads', '2'])
      expect(await outputOf(last)).toBe(expected.long)
      expect(last.stderr).toMatch(/holds [1-9][\d,]* of/)
    },
  )
})

describe('on a server that stays up', () => {
  it.concurrent('serves two drivers at once, and a stopped worker hands its job back', async (context) => {
    const { url, redis, run, drive, worker, leftovers } = cluster(context)
    const study = ['reproduce', 'zhao', '--exercise', '2', '--draws', '30', '--precision', 'single', '--json']
    const [leaving] = await Promise.all([worker(), worker()])
    const drivers = [run([...study, '--redis', url]), drive(longFile)]
    await until(async () => (await redis.llen(ACTIVE)) === 2)
    leaving.kill('SIGINT')
    expect(await leaving.ended).toBe(0)
    expect(await redis.llen(ACTIVE)).toBeLessThan(2)
    expect(await Promise.all(drivers.map(outputOf))).toEqual([await outputOf(run(study)), expected.long])
    await until(async () => (await leftovers()).length === 0)
  })

  it.concurrent(
    'says that it has no workers of its release, tidies up when stopped, and sends lost jobs again',
    async (context) => {
      const { redis, drive, worker, leftovers } = cluster(context)
      const stranger = await worker(copyOfPackage('later', '99.0.0'))
      const [stopped, patient] = [
        drive(smallFile),
        drive(smallFile, '--checkpoint', join(folder, 'queued.json')),
      ]
      const notice = `has no workers of blendcast ${RELEASE}, only of 99.0.0`
      await until(() => [stopped, patient].every(({ stderr }) => stderr.includes(notice)))
      const both = await leftovers()
      stopped.kill('SIGINT')
      expect(await stopped.ended).toBe(130)
      // Its own key, and its two jobs.
      expect(await leftovers()).toHaveLength(both.length - 3)
      await redis.flushdb()
      await worker()
      expect(await outputOf(patient)).toBe(expected.small)
      stranger.kill('SIGTERM')
      await stranger.ended
      expect(stranger.stderr).toContain('Stopped after 0 jobs')
    },
  )

  it.concurrent('has workers that refuse bad jobs, and go on', async (context) => {
    const { redis, drive, worker } = cluster(context)
    await worker()
    const driver = randomUUID()
    await redis.set(driverKey(driver), RELEASE)
    const queue = new Queue(QUEUE, { connection: redis, prefix: PREFIX })
    const job = {
      release: RELEASE,
      driver,
      engine: 'wasm',
      scenario: small,
      run: 0,
      blockSize: 8,
      from: 0,
      to: 1,
      probe: '',
    }
    await queue.add('simulate', { greeting: 'hello' })
    for (const [changes, message] of [
      [{ release: '99.0.0' }, `it runs blendcast ${RELEASE}, and the job is for`],
      [{ plans: [] }, "the job's plans is missing or wrong"],
      [{ blockSize: 1e9 }, "the job's blockSize is missing or wrong"],
      [{ scenario: { ...small, world: { forecasters: -1, periods: 8 } } }, '"refusal":["world.forecasters"'],
      [{ run: 1 }, 'not a part of its scenario'],
      [{ from: 1, to: 3 }, 'not a part of its scenario'],
      [{}, 'computes other numbers'],
    ] as const) {
      await queue.add('simulate', { ...job, ...changes })
      expect((await redis.blpop(repliesKey(driver), 20))?.[1]).toContain(message)
    }
    await queue.close()
    expect(await outputOf(drive(smallFile))).toBe(expected.small)
  })

  describe.concurrent('a driver', () => {
    /** Runs against a worker whose true reply is replaced by those that `alter` makes of it. */
    async function driveAgainst(context: TestContext, alter: (reply) => object[]) {
      const { redis, drive } = cluster(context)
      const runner = new JobRunner(() => openWorkers(wasmEngine, 1))
      const answer = async ({ id, data }) => {
        const reply = {
          job: id,
          worker: 'mock',
          milliseconds: 1000,
          ...(await runner.run(data, new AbortController().signal)),
        }
        await redis.rpush(repliesKey(data.driver), ...alter(reply).map((each) => JSON.stringify(each)))
      }
      const mock = new Worker(QUEUE, answer, { connection: redis, prefix: PREFIX })
      const driver = drive(smallFile)
      const code = await driver.ended
      await mock.close()
      return { ...driver, code }
    }

    it('counts a repeated reply once', async (context) => {
      expect(await driveAgainst(context, (reply) => [reply, reply])).toMatchObject({
        code: 0,
        stdout: expected.small,
      })
    })

    it('refuses a reply that was damaged', async (context) => {
      expect(
        await driveAgainst(context, (reply) => [{ ...reply, tally: scaled(reply.tally, 0) }]),
      ).toMatchObject({
        code: 1,
        stdout: '',
        stderr: expect.stringContaining('the worker mock sent a reply that does not fit its job'),
      })
    })
  })

  it.concurrent.each([
    [`${PASSWORD}x`, 'refused the user or the password. Put it in BLENDCAST_REDIS_PASSWORD.'],
    [undefined, 'asks for a password. Put it in BLENDCAST_REDIS_PASSWORD.'],
  ])('explains a password that is wrong or missing (%#)', async (password, problem) => {
    const locked = parseRedisUrl(`redis://127.0.0.1:${server.port}`, password)
    await expect(connect(locked, () => undefined, undefined)).rejects.toMatchObject({
      message: `--redis: ${locked.name} ${problem}`,
    })
  })
})
