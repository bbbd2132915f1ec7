import type { EngineName } from '../engine/engine.js'
import { InputError } from '../errors.js'
import { BlockTree, type Piece, type Stretch } from './block-tree.js'
import { planScenario, type ScenarioPlan } from './plan.js'
import type { Progress, SimulationResult } from './result.js'
import { summarise } from './summarise.js'

/** In the units of `WorldRun.cost`: about a day on one core. */
const MOST_WORK = 2e13

/** Counts from 1. */
export interface Shard {
  index: number
  count: number
}

/** The `reproduce` command behind some scenarios, which knows how to read their results. */
export interface StudyCall {
  name: string
  options: Record<string, unknown>
}

/** Scenarios that run as one job, and how far they have come. */
export interface Workload {
  engine: EngineName
  scenarios: readonly unknown[]
  study?: StudyCall
  /** The heading of a report. */
  title?: string
  shard: Shard
  plans: ScenarioPlan[]
  /** One for each run of each plan. */
  trees: BlockTree[]
}

/** Computes what a workload lacks, and yields it in any order. It throws the signal's reason on an abort. */
export type Producer = (
  workload: Workload,
  signal: AbortSignal | undefined,
) => AsyncIterable<[BlockTree, Piece]>

export function planWorkload(
  engine: EngineName,
  scenarios: readonly unknown[],
  shard: Shard = { index: 1, count: 1 },
): Workload {
  const plans = scenarios.map((scenario) => planScenario(scenario))
  const trees = plans.flatMap(({ runs }) => runs.map((run) => new BlockTree(run)))
  if (shard.count > 1) keepShare(trees, shard)
  return { engine, scenarios, shard, plans, trees }
}

/**
 * Runs of one cost are laid end to end, and each shard takes an equal stretch of them. So the balance
 * does not rest on how well costs compare, and yet a shard holds totals for only a few of many like runs.
 */
function keepShare(trees: BlockTree[], { index, count }: Shard): void {
  // Spare blocks go to the shards in turn, and this is how far ours is from the next in line.
  let place = index - 1
  for (const cost of new Set(trees.map(({ run }) => run.cost))) {
    const alike = trees.filter(({ run }) => run.cost === cost)
    const blocks = alike.reduce((total, tree) => total + tree.blocks, 0)
    const spare = blocks % count
    let cuts = [place, place + 1].map((k) => k * Math.floor(blocks / count) + Math.min(k, spare))
    for (const tree of alike) {
      const [from, to] = cuts.map((cut) => Math.min(Math.max(cut, 0), tree.blocks))
      tree.share = { from, to }
      cuts = cuts.map((cut) => cut - tree.blocks)
    }
    place = (place - spare + count) % count
  }
}

/** A run of days that nothing protects is more likely a slip than a wish. */
export function refuseDaysOfWork({ plans }: Workload, fix: string): void {
  for (const { draws, repeats, runs } of plans) {
    if (runs.reduce((total, { cost, replications }) => total + cost * replications, 0) <= MOST_WORK) continue
    const problem = `${draws} draws × ${repeats} repeats of this world would take days`
    throw new InputError(draws >= repeats ? 'draws' : 'repeats', problem, `Use fewer, or ${fix}`)
  }
}

/** Counts the replications of a workload's share, and their work. */
export class Meter {
  private readonly all = { replications: 0, work: 0 }
  private readonly finished = { replications: 0, work: 0 }

  constructor({ trees }: Workload) {
    for (const tree of trees) {
      Meter.count(this.all, tree, tree.share)
      for (const piece of tree.pieces) this.add(tree, piece)
    }
  }

  get progress(): Progress {
    const [done, total] = [this.finished.replications, this.all.replications]
    return { done, total, fraction: done === total ? 1 : this.finished.work / this.all.work }
  }

  get workLeft(): number {
    return this.all.work - this.finished.work
  }

  get isFinished(): boolean {
    return this.finished.replications === this.all.replications
  }

  add(tree: BlockTree, stretch: Stretch): void {
    Meter.count(this.finished, tree, stretch)
  }

  private static count(sum: Meter['all'], tree: BlockTree, stretch: Stretch): void {
    const { count } = tree.replicationsIn(stretch)
    sum.replications += count
    sum.work += count * tree.run.cost
  }
}

/** Of a finished workload that is not a shard. */
export function resultsOf({ plans, trees }: Workload): SimulationResult[] {
  const tallies = trees.map(({ pieces: [whole] }) => whole.tally)
  let next = 0
  return plans.map(({ runs, ...size }) => ({
    ...size,
    cases: runs.flatMap((run) => summarise(run, tallies[next++])),
  }))
}
