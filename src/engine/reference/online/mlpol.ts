import type { StateVisitor } from '../../state.js'
import { TIE } from '../math/rounding.js'
import type { Row } from '../parts/row.js'
import { RegretRule } from './regret-rule.js'

/** ML-Poly (Gaillard, Stoltz and van Erven 2014): w ∝ max(R, 0) / (V + the largest r²). */
export class MlPol extends RegretRule {
  private readonly totals = new Float64Array(this.width)
  private readonly squares = new Float64Array(this.width)
  private largestSquare = 0

  override visit(state: StateVisitor): void {
    super.visit(state)
    state.vector('regrets', this.totals)
    state.vector('squaredRegrets', this.squares)
    this.largestSquare = state.number('largestSquare', this.largestSquare)
  }

  protected apportion(row: Row): void {
    let hasLeader = false
    for (let i = 0; i < row.count; i++) {
      const j = row.columns[i]
      this.weights[i] = Math.max(this.totals[j], 0) / (this.squares[j] + this.largestSquare)
      if (this.totals[j] > 0) hasLeader = true
    }
    if (!hasLeader) this.weights.fill(1)
  }

  protected absorb(row: Row, regrets: Float64Array): void {
    for (let i = 0; i < row.count; i++) {
      const j = row.columns[i]
      const regret = regrets[i]
      const total = this.totals[j] + regret
      // What rounding leaves of regrets that cancel could otherwise take all the weight.
      this.totals[j] = Math.abs(total) > Math.abs(regret) * TIE ? total : 0
      this.squares[j] += regret * regret
      this.largestSquare = Math.max(this.largestSquare, regret * regret)
    }
  }
}
