import type { EngineName } from '../engine/engine.js'
import { InputError } from '../errors.js'
import { BlockTree, missingNodes, type Piece, type Stretch } from './block-tree.js'
import { planScenario, type ScenarioPlan } from './plan.js'
import type { Progress } from '../progress.js'
import type { SimulationResult } from './result.js'
import { summarise } from './summarise.js'

/** In the units of `WorldRun.cost`: about a day on one core. */
const MOST_WORK = 2e13

/** At least. More would even out the shards' times further, and make their files larger. */
const NODES_PER_SHARD = 12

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

function workIn(tree: BlockTree, stretch: Stretch): number {
  return tree.replicationsIn(stretch).count * tree.run.cost
}

/**
 * Cuts the work into nodes, and deals them from the largest down, to and fro along the shards. Each
 * shard thus gets a sample of the worlds, and the balance does not rest on how well their costs compare.
 */
function keepShare(trees: BlockTree[], { index, count }: Shard): void {
  const work = trees.reduce((total, { run }) => total + run.replications * run.cost, 0)
  const mostWork = work / count / NODES_PER_SHARD
  const ours = Array.from(missingNodes(trees, ({ run, blockSize }) => mostWork / (blockSize * run.cost)))
    .sort((a, b) => workIn(...b) - workIn(...a))
    .filter((_, k) => [index - 1, 2 * count - index].includes(k % (2 * count)))
    .sort(([, a], [, b]) => a.from - b.from)
  for (const tree of trees) tree.share = []
  for (const [{ share }, { from, to }] of ours) {
    const before = share.at(-1)?.to === from ? share.pop() : undefined
    share.push({ from: before?.from ?? from, to })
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
      for (const stretch of tree.share) Meter.count(this.all, tree, stretch)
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
    sum.replications += tree.replicationsIn(stretch).count
    sum.work += workIn(tree, stretch)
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
