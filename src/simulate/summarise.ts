import { relativeTo } from '../evaluate/scores.js'
import type { WorldRun } from './plan.js'
import type { SimulatedScores, SimulationCase } from './result.js'
import type { Tally } from './tally.js'

function scoresOf({ parts, clusters }: Tally, benchmark: number, own: number): SimulatedScores {
  const { means, squares, products } = parts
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

/** A run's results, from the tally of all its replications. */
export function summarise({ job, replications, spanNames, cases }: WorldRun, tally: Tally): SimulationCase[] {
  const { periods } = job.world
  const width = job.plans.length
  const { errors, squaredErrors, wins, pairWins } = tally.parts
  const scores = (span: number, k: number): SimulatedScores => scoresOf(tally, span * width, span * width + k)
  const byPeriod = (sums: Float64Array, k: number): number[] =>
    Array.from(sums.subarray(k * periods, (k + 1) * periods), (sum) => sum / replications)
  const winRate = (a: number, b: number): number =>
    a === b ? 0.5 : a < b ? wins[a * width + b] / replications : 1 - winRate(b, a)
  return cases.map(({ parameters, methods, pairs }) => ({
    parameters,
    results: methods.map(({ label, spec, position }) => ({
      method: label,
      spec,
      ...scores(0, position),
      spans: Object.fromEntries(spanNames.map((name, s) => [name, scores(s + 1, position)])),
      meanError: byPeriod(errors, position),
      rmse: byPeriod(squaredErrors, position).map(Math.sqrt),
    })),
    winRates: methods.map((own) => methods.map((rival) => winRate(own.position, rival.position))),
    pairs: pairs.map(({ method, rival, position }) => ({
      method,
      rival,
      winRate: byPeriod(pairWins, position),
    })),
  }))
}
