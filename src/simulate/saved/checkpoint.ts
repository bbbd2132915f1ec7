import type { Engine } from '../../engine/engine.js'
import { InputError } from '../../errors.js'
import { RELEASE } from '../../release.js'
import { Meter, type Producer, type Shard, type Workload } from '../workload.js'
import { differenceOf } from './differences.js'
import { formatSaved, parseSaved, type NamedText, type Saved } from './format.js'
import { compareProbes, probeAll } from './probes.js'

// The wait between saves is a quarter of the time run so far, within these bounds.
const SHORTEST_WAIT_MS = 250
const LONGEST_WAIT_MS = 30_000
// It is longer if saving would otherwise take more than this share of the time, beyond an allowance.
const MOST_SHARE = 0.02
const ALLOWANCE_MS = 500

const START_AGAIN = 'remove it to start again'

export function shardName({ index, count }: Shard): string {
  return count === 1 ? 'the whole run' : `shard ${index}/${count}`
}

/** The workload as it can be saved, with the pieces and the blocks of an earlier checkpoint if there is one. */
export async function startSaved(
  engine: Engine,
  workload: Workload,
  earlier: NamedText | undefined,
  signal: AbortSignal | undefined,
): Promise<{ saved: Saved; warning?: string }> {
  const fresh = async (): Promise<Saved> => ({
    ...workload,
    release: RELEASE,
    probes: await probeAll(engine, workload, signal),
  })
  if (earlier === undefined) return { saved: await fresh() }
  const { name } = earlier
  const found = await parseSaved(earlier, `Restore a copy, or ${START_AGAIN}`, workload)
  const fix = 'Run it as it was started, or keep this run in another checkpoint'
  const difference = differenceOf(found, workload)
  if (difference !== undefined)
    throw new InputError(name, `is a checkpoint of another simulation: its ${difference}`, fix)
  const [theirs, ours] = [found.shard, workload.shard].map(shardName)
  if (theirs !== ours) throw new InputError(name, `is a checkpoint of ${theirs}, not of ${ours}`, fix)
  // Nothing is left to compute, so it does not matter how this release would have.
  if (new Meter(found).isFinished) return { saved: { ...found, plans: workload.plans } }
  const saved = { ...(await fresh()), trees: found.trees }
  const agreement = compareProbes(saved.probes, found.probes)
  const origin = `was written by ${found.release === RELEASE ? 'another build of ' : ''}blendcast ${found.release}`
  if (agreement === 'other') {
    const problem = `${origin}, whose random numbers or methods differ from this one's`
    throw new InputError(name, problem, `Finish it with that one, or ${START_AGAIN}`)
  }
  if (agreement === 'same' && found.release === RELEASE) return { saved }
  return { saved, warning: `${name} ${origin}, so the last digits may differ from those of an unbroken run.` }
}

/** Saves at the start, now and then, and at the end, however the producer ends. */
export function withCheckpoints(produce: Producer, saved: Saved, store: (text: string) => unknown): Producer {
  return async function* (workload, signal) {
    const started = performance.now()
    let [due, spent] = [started, 0]
    let hasNews = false
    const save = async (): Promise<void> => {
      const before = performance.now()
      hasNews = false
      await store(await formatSaved(saved))
      const now = performance.now()
      const usual = Math.min(Math.max((now - started) / 4, SHORTEST_WAIT_MS), LONGEST_WAIT_MS)
      spent += now - before
      due = Math.max(now + usual, started + (spent - ALLOWANCE_MS) / MOST_SHARE)
    }
    await save()
    try {
      for await (const produced of produce(workload, signal)) {
        hasNews = true
        yield produced
        if (performance.now() >= due) await save()
      }
    } finally {
      if (hasNews) await save()
    }
  }
}
