import type { Block, BlockTotals } from '../engine/engine.js'
import { relativeTo } from '../evaluate/scores.js'
import type { CasePlan, WorldRun } from './plan.js'
import type { SimulatedScores, SimulationCase } from './result.js'

const SUMMED = ['errors', 'squaredErrors', 'wins', 'pairWins'] as const

/**
 * Folds a run's blocks into totals of a fixed size. Blocks must come in order, which is what makes
 * the bits independent of the threads. The repeats of a draw are correlated, so it is each draw's
 * mean loss that counts as one observation.
 */
export class Tally {
  private readonly methods: number
  private sums: Pick<BlockTotals, (typeof SUMMED)[number]> | undefined
  /** By span and method: the cluster in progress, then Welford's moments over the finished ones. */
  private readonly open: Float64Array
  private readonly means: Float64Array
  private readonly squares: Float64Array
  /** With the plain mean, which is method 0. */
  private readonly products: Float64Array
  private clusters = 0

  constructor(private readonly run: WorldRun) {
    this.methods = run.job.plans.length
    const size = run.job.spans.length * this.methods
    this.open = new Float64Array(size)
    this.means = new Float64Array(size)
    this.squares = new Float64Array(size)
    this.products = new Float64Array(size)
  }

  add({ first, count }: Block, totals: BlockTotals): void {
    const { open, sums } = this
    if (sums === undefined) this.sums = totals
    else for (const name of SUMMED) totals[name].forEach((value, i) => (sums[name][i] += value))
    for (let start = 0; start < totals.clusterLosses.length; start += open.length) {
      for (let i = 0; i < open.length; i++) open[i] += totals.clusterLosses[start + i]
      if ((this.clusters + 1) * this.run.job.clusterSize <= first + count) this.closeCluster()
    }
  }

  cases(): SimulationCase[] {
    return this.run.cases.map((plan) => this.summarise(plan))
  }

  private closeCluster(): void {
    const { open, means, squares, products, methods } = this
    const { spans, clusterSize } = this.run.job
    this.clusters++
    spans.forEach(({ from, to }, s) => {
      let benchmarkGap = 0
      for (let i = s * methods; i < (s + 1) * methods; i++) {
        const mse = open[i] / (clusterSize * (to - from))
        const gap = mse - means[i]
        if (i === s * methods) benchmarkGap = gap
        means[i] += gap / this.clusters
        squares[i] += gap * (mse - means[i])
        products[i] += benchmarkGap * (mse - means[i])
      }
    })
    open.fill(0)
  }

  private scores(span: number, method: number): SimulatedScores {
    const { means, squares, products, clusters } = this
    const benchmark = span * this.methods
    const own = benchmark + method
    const ratio = relativeTo(means[benchmark], means[own])
    const standardError = (sumOfSquares: number): number =>
      Math.sqrt(Math.max(sumOfSquares, 0) / (clusters - 1) / clusters)
    return {
      mse: means[own],
      mseStandardError: standardError(squares[own]),
      relativeMse: ratio,
      // The delta method for a ratio of means.
      relativeMseStandardError:
        standardError(squares[own] - 2 * ratio * products[own] + ratio ** 2 * squares[benchmark]) /
        means[benchmark],
    }
  }

  private summarise({ parameters, methods, pairs }: CasePlan): SimulationCase {
    const { replications, job, spanNames } = this.run
    const { periods } = job.world
    const { errors, squaredErrors, wins, pairWins } = this.sums as BlockTotals
    const byPeriod = (sums: Float64Array, k: number): number[] =>
      Array.from(sums.subarray(k * periods, (k + 1) * periods), (sum) => sum / replications)
    const winRate = (a: number, b: number): number =>
      a === b ? 0.5 : a < b ? wins[a * this.methods + b] / replications : 1 - winRate(b, a)
    return {
      parameters,
      results: methods.map(({ label, spec, position }) => ({
        method: label,
        spec,
        ...this.scores(0, position),
        spans: Object.fromEntries(spanNames.map((name, s) => [name, this.scores(s + 1, position)])),
        meanError: byPeriod(errors, position),
        rmse: byPeriod(squaredErrors, position).map(Math.sqrt),
      })),
      winRates: methods.map((own) => methods.map((rival) => winRate(own.position, rival.position))),
      pairs: pairs.map(({ method, rival, position }) => ({
        method,
        rival,
        winRate: byPeriod(pairWins, position),
      })),
    }
  }
}
