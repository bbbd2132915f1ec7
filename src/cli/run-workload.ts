import { resolve } from 'node:path'
import type { Engine, EngineName, Precision } from '../engine/engine.js'
import { loadEngine } from '../engine/load.js'
import { InputError } from '../errors.js'
import { checkWritable } from '../node/atomic-file.js'
import { openCheckpointFile } from '../node/checkpoint-file.js'
import { STANDARD_STREAM, isSameFile } from '../node/file-source.js'
import type { RedisServer } from '../node/queue/server.js'
import { onThreads } from '../simulate/on-threads.js'
import { startSaved, withCheckpoints } from '../simulate/saved/checkpoint.js'
import { checkSavedSize, formatSaved, type Saved } from '../simulate/saved/format.js'
import { complete } from '../simulate/simulate.js'
import { Meter, refuseDaysOfWork, type Shard, type Workload } from '../simulate/workload.js'
import { checkOutputs, writeWhole, type OutputFlags } from './deliver.js'
import { progressBar, withProgress } from './long-run.js'
import { redisServer } from './redis-flag.js'
import { untilStopped } from './stop-signals.js'
import { say } from './terminal.js'

export interface RunFlags extends OutputFlags {
  engine: EngineName
  precision?: Precision
  threads?: number
  checkpoint?: string
  shard?: Shard
  redis?: string
}

const FLAGS_OF_MERGE = { report: '--report', byPeriod: '--by-period', data: '--data' }

function isAmong(path: string, others: (string | undefined)[]): boolean {
  return others.some(
    (other) => other !== undefined && (resolve(other) === resolve(path) || isSameFile(other, path)),
  )
}

/** Where a shard is written, besides its checkpoint. */
function shardPath({ out, json, checkpoint }: RunFlags): string | undefined {
  return out ?? (checkpoint === undefined || json ? STANDARD_STREAM : undefined)
}

async function checkShardFlags(flags: RunFlags, inputs: string[]): Promise<void> {
  const misplaced = Object.entries(FLAGS_OF_MERGE).find(([key]) => key in flags)
  if (misplaced) throw new InputError(misplaced[1], 'does not apply to a shard', 'Give it to blendcast merge')
  const path = shardPath(flags)
  if (path === undefined) return
  const fix = 'Give --out a name such as shard-1.json'
  if (path === STANDARD_STREAM) {
    if (process.stdout.isTTY) throw new InputError('--shard', 'writes a file for blendcast merge', fix)
  } else if (path === '' || /\.(csv|xlsx?|html?)$/i.test(path)) {
    throw new InputError('--out', 'with --shard, writes JSON for blendcast merge', fix)
  } else if (isAmong(path, inputs)) {
    throw new InputError('--out', `${path} is also the input, and would be overwritten`, fix)
  }
  await checkWritable(path)
}

/** Fails before the work starts on flags that do not go together, or a path that cannot be written. */
export async function checkRunFlags(flags: RunFlags, inputs: string[]): Promise<void> {
  const { checkpoint, shard, out, report } = flags
  if (flags.redis !== undefined && flags.threads !== undefined)
    throw new InputError('--threads', 'does not apply with --redis', 'Give it to blendcast worker')
  if (checkpoint === '' || checkpoint === STANDARD_STREAM)
    throw new InputError('--checkpoint', 'names no file', 'Give a path')
  // A finished checkpoint is its shard, so those two may be one file.
  if (checkpoint !== undefined && isAmong(checkpoint, shard ? inputs : [...inputs, out, report]))
    throw new InputError(
      '--checkpoint',
      `${checkpoint} is also the input or the output`,
      'Choose another name',
    )
  await (shard ? checkShardFlags(flags, inputs) : checkOutputs(flags, inputs))
}

function isPlain({ checkpoint, shard, redis }: RunFlags): boolean {
  return checkpoint === undefined && shard === undefined && redis === undefined
}

export function refuseUnguardedDays(workload: Workload, flags: RunFlags): void {
  if (isPlain(flags)) refuseDaysOfWork(workload, 'give --checkpoint, --shard or --redis')
}

/** With a checkpoint, as a shard or on a queue. `server` is that of --redis. */
async function runSaved(
  engine: Engine,
  workload: Workload,
  { checkpoint, threads }: RunFlags,
  server: RedisServer | undefined,
  signal: AbortSignal,
): Promise<Saved> {
  const file = checkpoint === undefined ? undefined : await openCheckpointFile(checkpoint)
  const { saved, warning } = await startSaved(engine, workload, file?.earlier, signal)
  if (warning !== undefined) say(`Warning: ${warning}`)
  const { done, total, fraction } = new Meter(saved).progress
  if (file?.earlier)
    say(`${checkpoint} holds ${done.toLocaleString('en')} of ${total.toLocaleString('en')} replications.`)
  // A shard can be left with no blocks, and merge still needs its file.
  else if (total === 0) await file?.store(await formatSaved(saved))
  const bar = progressBar('replications', fraction)
  const tell = (line: string): void => {
    bar.stop()
    say(line)
  }
  let produce = server
    ? (await import('../node/queue/driver.js')).onQueue(server, saved.probes, tell)
    : onThreads(engine, threads)
  if (file) produce = withCheckpoints(produce, saved, file.store)
  await complete(saved, produce, { signal, onProgress: bar.update }).finally(bar.stop)
  return saved
}

/** Runs a workload as the flags ask, and writes it out if it is a shard. */
export async function runWorkload(workload: Workload, flags: RunFlags): Promise<Workload> {
  const { checkpoint, shard, redis, threads } = flags
  const engine = await loadEngine(flags.engine)
  if (isPlain(flags)) {
    await withProgress('replications', (onProgress) =>
      complete(workload, onThreads(engine, threads), { onProgress }),
    )
    return workload
  }
  const server = redis === undefined ? undefined : await redisServer(redis)
  if (checkpoint !== undefined || shard !== undefined) checkSavedSize(workload)
  const outcome =
    checkpoint === undefined ? 'nothing was written' : `the same command will go on from ${checkpoint}`
  const saved = await untilStopped(`interrupted; ${outcome}.`, (signal) =>
    runSaved(engine, workload, flags, server, signal),
  )
  const path = shard && shardPath(flags)
  if (path !== undefined) await writeWhole(path, await formatSaved(saved))
  return saved
}
