import type { Block, Engine } from '../engine/engine.js'
import { InputError } from '../errors.js'
import { inOrder } from '../parallel/in-order.js'
import { openWorkers } from '../parallel/workers.js'
import { check, checkKeys, quote, wholeNumber } from '../validate.js'
import { planScenario, type WorldRun } from './plan.js'
import type { SimulateOptions, SimulationResult } from './result.js'
import { Tally } from './tally.js'

/** In the units of `WorldRun.cost`: some tens of milliseconds. */
const BLOCK_WORK = 16e6
const LARGEST_BLOCK = 4096
/** Less work than this ends before threads would have started. */
const WORTH_THREADS = 2e8

/** The blocks depend on the scenario alone, never on the threads. */
function* blocksOf(runs: WorldRun[]): Generator<{ run: WorldRun; block: Block }> {
  for (const run of runs) {
    const size = Math.min(Math.ceil(BLOCK_WORK / run.cost), LARGEST_BLOCK)
    for (let first = 0; first < run.replications; first += size) {
      yield { run, block: { first, count: Math.min(size, run.replications - first) } }
    }
  }
}

function checkOptions(given: unknown): SimulateOptions {
  const { threads, signal, onProgress } = checkKeys(given, ['threads', 'signal', 'onProgress'], 'options')
  if (threads !== undefined) check(wholeNumber(1, 1024), threads, 'threads')
  if (signal !== undefined && typeof (signal as AbortSignal | null)?.throwIfAborted !== 'function') {
    throw new InputError('signal', `must be an AbortSignal, not ${quote(signal)}`)
  }
  if (onProgress !== undefined && typeof onProgress !== 'function') {
    throw new InputError('onProgress', `must be a function, not ${quote(onProgress)}`)
  }
  return given as SimulateOptions
}

/** Runs several scenarios as one job, on one set of threads. */
export async function simulateAll(
  engine: Engine,
  scenarios: readonly unknown[],
  options: unknown,
): Promise<SimulationResult[]> {
  const { threads, signal, onProgress } = checkOptions(options)
  const plans = scenarios.map(planScenario)
  signal?.throwIfAborted()
  const runs = plans.flatMap((plan) => plan.runs)
  const tallies = new Map(runs.map((run) => [run, new Tally(run)]))
  const total = runs.reduce((sum, { replications }) => sum + replications, 0)
  const work = runs.reduce((sum, { replications, cost }) => sum + replications * cost, 0)
  const workers = await openWorkers(engine, threads ?? (work < WORTH_THREADS ? 1 : undefined))
  let done = 0
  let workDone = 0
  try {
    const blocks = inOrder(
      blocksOf(runs),
      ({ run, block }) => workers.run('simulate', [run.job, block]),
      workers.capacity,
      signal,
    )
    for await (const [{ run, block }, totals] of blocks) {
      tallies.get(run)?.add(block, totals)
      done += block.count
      workDone += block.count * run.cost
      onProgress?.({ done, total, fraction: done === total ? 1 : workDone / work })
    }
  } finally {
    await workers.close()
  }
  return plans.map(({ runs, ...size }) => ({
    ...size,
    cases: runs.flatMap((run) => tallies.get(run)?.cases() ?? []),
  }))
}
