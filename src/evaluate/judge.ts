import { sum } from './algebra.js'
import { testLossDifferences, type DieboldMarianoResult } from './diebold-mariano.js'
import { SMALLEST_OUTCOME, lossFunction, withUnits, type LossFunction, type LossSpec } from './loss.js'
import { errorSizes, relativeTo, score, type Scores } from './scores.js'

/** Two forecasts this close, relative to their size, differ by rounding alone. */
const SAME_FORECAST = 1e-14

export interface Verdict extends Scores {
  /** The mean of the chosen loss; the MSE by default. */
  loss: number
  /** Over the mean's, on the same rows: below 1 is better. */
  relativeLoss: number
  relativeMse: number
  relativeMae: number
}

interface Trial {
  actual: Float64Array
  /** The rows to score, on each of which every forecast exists. */
  rows: Int32Array
  benchmark: number[]
  loss: LossSpec
  /** The scale of MASE. */
  naive: number
}

/** Scores any number of forecasts on the same rows, by the same loss, against one benchmark. */
export class Judge {
  readonly loss: LossSpec
  readonly lossOf: LossFunction
  /** The rows that a mean loss is over: a percentage of 0 does not count. */
  readonly lossRows: Int32Array
  private readonly benchmark: Pick<Scores, 'mse' | 'mae'>
  private readonly benchmarkLoss: number

  constructor(private readonly trial: Trial) {
    const { actual, rows, benchmark } = trial
    this.benchmark = errorSizes(actual, benchmark, rows)
    this.loss = withUnits(trial.loss, this.benchmark.mae)
    this.lossOf = lossFunction(this.loss)
    this.lossRows =
      this.loss.loss === 'percentage' ? rows.filter((t) => Math.abs(actual[t]) > SMALLEST_OUTCOME) : rows
    this.benchmarkLoss = this.meanLoss(benchmark, this.benchmark.mse)
  }

  verdict(forecast: number[]): Verdict {
    const { actual, rows, naive } = this.trial
    const scores = score(actual, forecast, rows, naive)
    const loss = this.meanLoss(forecast, scores.mse)
    const isBenchmark = this.isSame(forecast, this.trial.benchmark)
    const relative = (theirs: number, own: number): number => relativeTo(theirs, isBenchmark ? theirs : own)
    return {
      ...scores,
      loss,
      relativeLoss: relative(this.benchmarkLoss, loss),
      relativeMse: relative(this.benchmark.mse, scores.mse),
      relativeMae: relative(this.benchmark.mae, scores.mae),
    }
  }

  /** One-sided: a small p-value says that the forecast beats the benchmark. */
  test(forecast: number[], horizon: number): DieboldMarianoResult {
    const { lossRows, lossOf } = this
    const { actual, benchmark } = this.trial
    const differences = new Float64Array(this.isSame(forecast, benchmark) ? 0 : lossRows.length)
    const isSquared = this.loss.loss === 'squared'
    for (let i = 0; i < differences.length; i++) {
      const t = lossRows[i]
      const own = actual[t] - forecast[t]
      const theirs = actual[t] - benchmark[t]
      // The default is written out, because a call for each row would double its cost.
      differences[i] = isSquared
        ? own * own - theirs * theirs
        : lossOf(own, actual[t]) - lossOf(theirs, actual[t])
    }
    return testLossDifferences(differences, horizon, 'less')
  }

  /** One for each of `lossRows`. */
  losses(forecast: number[]): Float64Array {
    const { lossRows, lossOf } = this
    const { actual } = this.trial
    const losses = new Float64Array(lossRows.length)
    for (let i = 0; i < losses.length; i++) {
      const t = lossRows[i]
      losses[i] = lossOf(actual[t] - forecast[t], actual[t])
    }
    return losses
  }

  isSame(a: number[], b: number[]): boolean {
    const { rows } = this.trial
    const errorSize = Math.sqrt(this.benchmark.mse)
    for (let i = 0; i < rows.length; i++) {
      const t = rows[i]
      if (Math.abs(a[t] - b[t]) > SAME_FORECAST * (Math.abs(b[t]) + errorSize)) return false
    }
    return true
  }

  private meanLoss(forecast: number[], mse: number): number {
    return this.loss.loss === 'squared' ? mse : sum(this.losses(forecast)) / this.lossRows.length
  }
}
