import * as v from 'valibot'
import type { EngineName } from '../../engine/engine.js'
import { BlendcastError } from '../../errors.js'
import { unlessAborted } from '../../parallel/in-order.js'
import type { Workers } from '../../parallel/workers.js'
import { RELEASE } from '../../release.js'
import { BlockTree } from '../../simulate/block-tree.js'
import { computeBlocks } from '../../simulate/on-threads.js'
import { planScenario, type WorldRun } from '../../simulate/plan.js'
import { checksumOf, encodeNumbers } from '../../simulate/saved/encoding.js'
import { probe } from '../../simulate/saved/probes.js'
import { quote } from '../../validate.js'
import { MOST_BLOCKS, envelopeSchema, jobSchema, type JobData } from './protocol.js'

const MOST_KEPT = 16

/** Keeps the last few values, since most jobs are of a run that a worker has just seen. */
function remembered<Value>(kept: Map<string, Value>, key: string, make: () => Value): Value {
  const value = kept.get(key) ?? make()
  kept.delete(key)
  kept.set(key, value)
  for (const [oldest] of kept) if (kept.size > MOST_KEPT) kept.delete(oldest)
  return value
}

function checkJob(data: unknown): JobData {
  if (v.is(envelopeSchema, data) && data.release !== RELEASE)
    throw new BlendcastError(`it runs blendcast ${RELEASE}, and the job is for ${quote(data.release)}`)
  const parsed = v.safeParse(jobSchema, data, { abortEarly: true })
  if (parsed.success) return parsed.output
  throw new BlendcastError(`the job's ${v.getDotPath(parsed.issues[0]) ?? 'data'} is missing or wrong`)
}

/** Checks jobs and computes them. The kernels trust their plans, so each is made here, from the scenario. */
export class JobRunner {
  private readonly runs = new Map<string, WorldRun[]>()
  private readonly probes = new Map<string, Promise<string>>()

  constructor(private readonly workersFor: (engine: EngineName) => Promise<Workers>) {}

  /** Works on one block at a time. */
  async run(data: unknown, signal: AbortSignal): Promise<{ tally: string; checksum: string }> {
    const job = checkJob(data)
    const { engine, scenario, from, to } = job
    const key = JSON.stringify([engine, scenario])
    const run = remembered(this.runs, key, () => planScenario(scenario).runs).at(job.run)
    const tree = run && new BlockTree(run, job.blockSize)
    if (!tree?.lacks({ from, to }) || to - from > MOST_BLOCKS)
      throw new BlendcastError("the job's blocks are not a part of its scenario")
    tree.share = [{ from, to }]
    const workers = await this.workersFor(engine)
    const ours = remembered(this.probes, `${job.run} ${key}`, async () =>
      encodeNumbers(await probe(workers, tree.run.job)),
    )
    if ((await unlessAborted(ours, signal)) !== job.probe)
      throw new BlendcastError(`it is another build of blendcast ${RELEASE}, and computes other numbers`)
    for await (const [, piece] of computeBlocks([tree], { ...workers, capacity: 1 }, signal)) tree.add(piece)
    const tally = encodeNumbers(tree.pieces[0].tally.numbers)
    return { tally, checksum: await checksumOf([data, tally]) }
  }
}
