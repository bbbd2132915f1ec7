import type { PlanOf } from '../../../methods/catalogue.js'
import type { StateVisitor } from '../../state.js'
import { snap } from '../math/rounding.js'
import { clamp, sum } from '../math/vector.js'
import type { Row } from '../parts/row.js'
import { RegretRule } from './regret-rule.js'

/** No regret exceeds twice the gradient's length, unless that length has underflowed. */
const LONGEST_STEP = 2

/** Projected gradient descent (Zinkevich 2003). Those present keep their total weight. */
export class Ogd extends RegretRule<PlanOf<'ogd'>> {
  private readonly held = new Float64Array(this.width).fill(1)
  private readonly sorted = new Float64Array(this.width)
  private longestGradient = 0

  override visit(state: StateVisitor): void {
    super.visit(state)
    state.vector('weights', this.held)
    this.longestGradient = state.number('longestGradient', this.longestGradient)
  }

  protected apportion(row: Row): void {
    for (let i = 0; i < row.count; i++) this.weights[i] = this.held[row.columns[i]]
    if (sum(this.weights, row.count) === 0) this.weights.fill(1)
  }

  protected absorb(row: Row, regrets: Float64Array): void {
    const { weights, held } = this
    const { columns, count: n } = row
    let mass = 0
    for (let i = 0; i < n; i++) mass += held[columns[i]]
    this.longestGradient = Math.max(this.longestGradient, this.gradientLength(row))
    if (this.longestGradient === 0) return
    // The regrets are minus the gradient, plus a constant that the projection removes.
    const rate =
      this.rows ** -this.plan.alpha * Math.min(this.regrets.unit / this.longestGradient, LONGEST_STEP)
    for (let i = 0; i < n; i++) weights[i] += clamp(rate * regrets[i], -LONGEST_STEP, LONGEST_STEP)
    const threshold = this.simplexThreshold(n)
    for (let i = 0; i < n; i++) held[columns[i]] = mass * Math.max(weights[i] - threshold, 0)
  }

  private gradientLength(row: Row): number {
    const origin = this.plan.centred ? row.mean() : 0
    let squares = 0
    for (let i = 0; i < row.count; i++) squares += snap(row.forecasts[i] - origin, origin) ** 2
    return Math.abs(this.regrets.slope) * Math.sqrt(squares)
  }

  /** The θ at which max(weights − θ, 0) sums to one. */
  private simplexThreshold(n: number): number {
    const sorted = this.sorted.subarray(0, n)
    sorted.set(this.weights.subarray(0, n))
    sorted.sort()
    let threshold = -Infinity
    for (let kept = 1, total = 0; kept <= n; kept++) {
      total += sorted[n - kept]
      threshold = Math.max(threshold, (total - 1) / kept)
    }
    return threshold
  }
}
