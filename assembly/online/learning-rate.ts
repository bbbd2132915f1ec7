import { both, mul, sub } from '../math/simd'
import { Vector, dot, largest, least, sum, weightedMean } from '../math/vector'
import { Plan } from '../plan'
import * as state from '../state'

/** 2(√2 − 1) / (e − 2) */
const VARIANCE_FACTOR: f64 = (2 * (Math.SQRT2 - 1)) / (Math.E - 2)

/** `eta` if given, else the second-order rate of Cesa-Bianchi, Mansour and Stoltz (2007). */
export class LearningRate {
  private readonly isGiven: bool
  private readonly terms: Vector
  /** The widest gap between two regrets of one row. */
  private range: f64 = 0
  /** The sum over rows of the regrets' variance under the weights. */
  private variance: f64 = 0

  constructor(plan: Plan, width: i32) {
    this.isGiven = plan.get('eta').exists
    this.terms = Vector.zeros(width)
  }

  observe(shares: Vector, regrets: Vector, n: i32): void {
    if (this.isGiven) return
    const terms = this.terms
    const mean = both(weightedMean(shares, regrets, n))
    for (let i = 0; i < n; i += 2) {
      const deviation = sub(regrets.pair(i), mean)
      terms.setPair(i, mul(deviation, deviation))
    }
    this.variance += dot(shares, terms, n) / sum(shares, n)
    this.range = max(this.range, largest(regrets, n) - least(regrets, n))
  }

  /** Per unit of regret, so 1 when `eta` is given. `complexity` is minus the log of the prior on the target. */
  value(complexity: f64): f64 {
    if (this.isGiven) return 1
    return this.range > 0 ? min(1 / this.range, sqrt((VARIANCE_FACTOR * complexity) / this.variance)) : 0
  }

  reset(): void {
    this.range = 0
    this.variance = 0
  }

  visit(): void {
    if (this.isGiven) return
    this.range = state.number('range', this.range)
    this.variance = state.number('variance', this.variance)
  }
}
