import type { Block, BlockTotals, SimulationJob } from '../engine/engine.js'

/** Sums as in `BlockTotals`. */
const SUMMED = ['errors', 'squaredErrors', 'wins', 'pairWins'] as const
/**
 * By span and method. The repeats of a draw are correlated, so it is a cluster's mean loss that counts
 * as one observation. `means`, `squares` and `products` (with method 0, the plain mean) are the central
 * moments of the whole clusters. `head` sums the losses before the first edge of a cluster, which is
 * all of them if there is no edge, and `tail` those after the last.
 */
const BY_CLUSTER = ['head', 'tail', 'means', 'squares', 'products'] as const

type Part = (typeof SUMMED)[number] | (typeof BY_CLUSTER)[number]

/** In the order of `Tally.numbers`, which checkpoints and shards store. */
function partLengths({ plans, pairs, spans, world }: SimulationJob): [Part, number][] {
  const methods = plans.length
  return [
    ['errors', methods * world.periods],
    ['squaredErrors', methods * world.periods],
    ['wins', methods * methods],
    ['pairWins', pairs.length * world.periods],
    ...BY_CLUSTER.map((name): [Part, number] => [name, spans.length * methods]),
  ]
}

export function tallyLength(job: SimulationJob): number {
  return partLengths(job).reduce((total, [, length]) => total + length, 0)
}

/** All that the results need from consecutive replications, in a size that does not grow with them. */
export class Tally {
  readonly parts = {} as Record<Part, Float64Array>

  constructor(
    private readonly job: SimulationJob,
    private replications: Block,
    readonly numbers: Float64Array = new Float64Array(tallyLength(job)),
  ) {
    let start = 0
    for (const [name, length] of partLengths(job))
      this.parts[name] = numbers.subarray(start, (start += length))
  }

  static of(job: SimulationJob, block: Block, totals: BlockTotals): Tally {
    const tally = new Tally(job, block)
    const { parts } = tally
    for (const name of SUMMED) parts[name].set(totals[name])
    const size = parts.means.length
    let cluster = Math.floor(block.first / job.clusterSize)
    let whole = 0
    for (let start = 0; start < totals.clusterLosses.length; start += size, cluster++) {
      const losses = totals.clusterLosses.subarray(start, start + size)
      if (cluster * job.clusterSize < block.first) parts.head.set(losses)
      else if ((cluster + 1) * job.clusterSize > block.first + block.count) parts.tail.set(losses)
      else tally.addCluster(losses, whole++)
    }
    return tally
  }

  /** How many whole clusters there are. */
  get clusters(): number {
    return Math.max(this.edges - 1, 0)
  }

  /** Takes in the replications that follow these. */
  append(next: Tally): void {
    const { parts } = this
    for (const name of SUMMED) addTo(parts[name], next.parts[name])
    addTo(this.edges === 0 ? parts.head : parts.tail, next.parts.head)
    if (next.edges > 0) {
      let { clusters } = this
      const meetInsideCluster = next.replications.first % this.job.clusterSize !== 0
      if (this.edges > 0 && meetInsideCluster) this.addCluster(parts.tail, clusters++)
      if (next.clusters > 0) this.addMoments(next.parts.means, next.clusters, clusters)
      addTo(parts.squares, next.parts.squares)
      addTo(parts.products, next.parts.products)
      parts.tail.set(next.parts.tail)
    }
    const { first, count } = this.replications
    this.replications = { first, count: count + next.replications.count }
  }

  /** Whether this many replications could have given these totals, as far as can be told without them. */
  isPossible(): boolean {
    const { wins, pairWins, squaredErrors, head, tail, means, squares } = this.parts
    const isWinCount = (value: number): boolean =>
      value >= 0 && value <= this.replications.count && Number.isInteger(2 * value)
    return (
      [wins, pairWins].every((part) => part.every(isWinCount)) &&
      [squaredErrors, head, tail, means, squares].every((part) => !part.some((value) => value < 0))
    )
  }

  /** How many starts or ends of a cluster lie among the replications, or at either end of them. */
  private get edges(): number {
    const { first, count } = this.replications
    const { clusterSize } = this.job
    return Math.floor((first + count) / clusterSize) - Math.ceil(first / clusterSize) + 1
  }

  /** Overwrites `losses`. */
  private addCluster(losses: Float64Array, earlier: number): void {
    const { spans, plans, clusterSize } = this.job
    for (let s = 0, i = 0; s < spans.length; s++) {
      const terms = clusterSize * (spans[s].to - spans[s].from)
      for (let k = 0; k < plans.length; k++) losses[i++] /= terms
    }
    this.addMoments(losses, 1, earlier)
  }

  /** Chan's update, for `added` clusters with these means. Their own spread is for the caller to add. */
  private addMoments(addedMeans: Float64Array, added: number, earlier: number): void {
    const { means, squares, products } = this.parts
    const methods = this.job.plans.length
    const share = added / (earlier + added)
    for (let benchmark = 0; benchmark < means.length; benchmark += methods) {
      const benchmarkGap = addedMeans[benchmark] - means[benchmark]
      for (let i = benchmark; i < benchmark + methods; i++) {
        const gap = addedMeans[i] - means[i]
        const weightedGap = gap * share * earlier
        means[i] += gap * share
        squares[i] += gap * weightedGap
        products[i] += benchmarkGap * weightedGap
      }
    }
  }
}

function addTo(totals: Float64Array, values: Float64Array): void {
  for (let i = 0; i < totals.length; i++) totals[i] += values[i]
}
