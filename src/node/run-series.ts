import { loadEngine } from '../engine/load.js'
import { InputError } from '../errors.js'
import { prepareSeries, type Prepared, type ReadySeries } from '../io/series/prepare.js'
import type { FailedSeries, SeriesSet } from '../io/series/split.js'
import { inOrder } from '../parallel/in-order.js'
import { resultOf, type Reply, type Threads } from '../parallel/tasks.js'
import { combineBatch, type Job, type Written } from './combine-batch.js'

/** Numbers in and out: enough to dwarf the cost of a message, and few enough to die young. */
const BATCH_NUMBERS = 40_000
/** Forecasts times methods: about a second of work, below which starting threads does not pay. */
const WORTH_THREADS = 10_000_000
const BATCHES_PER_THREAD = 4

/** Runs the methods over each series, and yields the same results in the same order on any number of threads. */
export async function* runSeries(
  file: SeriesSet,
  job: Job,
  threads: number | undefined,
): AsyncIterable<Written | FailedSeries> {
  const engine = await loadEngine(job.engine)
  const pool = await threadsFor(file, job, threads)
  const start = async (batch: Prepared[]): Promise<Reply[]> => {
    const ready = batch.filter((series): series is ReadySeries => !('error' in series))
    if (pool === undefined) return combineBatch(engine, job, ready)
    return resultOf(await pool.send({ engine: job.engine, task: 'combine', given: [job, ready] })) as Reply[]
  }
  try {
    const batches = inBatches(prepareSeries(engine, file, job), job.settings.methods.length)
    const capacity = pool === undefined ? 1 : BATCHES_PER_THREAD * pool.count
    for await (const [batch, replies] of inOrder(batches, start, capacity)) {
      let next = 0
      for (const series of batch) yield 'error' in series ? series : outcomeOf(series, replies[next++])
    }
  } finally {
    await pool?.close()
  }
}

async function threadsFor(
  file: SeriesSet,
  job: Job,
  wanted: number | undefined,
): Promise<Threads | undefined> {
  const isWorthIt =
    wanted === undefined ? file.cells * job.settings.methods.length >= WORTH_THREADS : wanted > 1
  if (!isWorthIt || file.count(1) === 1) return undefined
  return (await import('#threads')).startThreads(wanted, job.engine)
}

function* inBatches(list: Iterable<Prepared>, methods: number): Iterable<Prepared[]> {
  let batch: Prepared[] = []
  let numbers = 0
  for (const series of list) {
    batch.push(series)
    // Even a series of one row has a dozen scores for each method.
    if (!('error' in series))
      numbers += series.panel.forecasts.length + methods * (series.panel.actual.length + 12)
    if (numbers < BATCH_NUMBERS) continue
    yield batch
    batch = []
    numbers = 0
  }
  if (batch.length > 0) yield batch
}

function outcomeOf({ id, key }: ReadySeries, reply: Reply): Written | FailedSeries {
  return 'refusal' in reply
    ? { id, key, error: new InputError(...reply.refusal) }
    : (resultOf(reply) as Written)
}
