import type { StateVisitor } from '../../state.js'
import { dot, largest, least } from '../math/vector.js'

const VARIANCE_FACTOR = (2 * (Math.SQRT2 - 1)) / (Math.E - 2)

/** `eta` if given, else the second-order rate of Cesa-Bianchi, Mansour and Stoltz (2007). */
export class LearningRate {
  /** The widest gap between two regrets of one row. */
  private range = 0
  /** The sum over rows of the regrets' variance under the weights. */
  private variance = 0

  constructor(private readonly eta: number | undefined) {}

  observe(weights: Float64Array, regrets: Float64Array, n: number): void {
    if (this.eta !== undefined) return
    const mean = dot(weights, regrets, n)
    for (let i = 0; i < n; i++) this.variance += weights[i] * (regrets[i] - mean) * (regrets[i] - mean)
    this.range = Math.max(this.range, largest(regrets, n) - least(regrets, n))
  }

  /** Per unit of regret, so 1 when `eta` is given. `complexity` is minus the log of the prior on the target. */
  value(complexity: number): number {
    if (this.eta !== undefined) return 1
    if (this.range === 0) return 0
    return Math.min(1 / this.range, Math.sqrt((VARIANCE_FACTOR * complexity) / this.variance))
  }

  visit(state: StateVisitor): void {
    if (this.eta !== undefined) return
    this.range = state.number('range', this.range)
    this.variance = state.number('variance', this.variance)
  }
}
