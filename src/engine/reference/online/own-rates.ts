import type { StateVisitor } from '../../state.js'
import { sum } from '../math/vector.js'
import type { Row } from '../parts/row.js'
import { RegretRule } from './regret-rule.js'
import type { RegretPlan } from './regrets.js'

/** A rule that gives each forecaster a rate η, 0 until it has a regret, and a score Q: w ∝ η exp(ηQ). */
export abstract class OwnRates<Own extends RegretPlan = RegretPlan> extends RegretRule<Own> {
  protected readonly rates = new Float64Array(this.width)
  protected readonly scores = new Float64Array(this.width)
  protected readonly squares = new Float64Array(this.width)

  override visit(state: StateVisitor): void {
    super.visit(state)
    state.vector('rates', this.rates)
    state.vector('scores', this.scores)
    state.vector('squaredRegrets', this.squares)
  }

  /** Updates column j's rate and score. Its `squares` include this regret, and are positive. */
  protected abstract advance(j: number, regret: number, logCount: number): void

  protected apportion({ columns, count: n }: Row): void {
    const { weights, rates, scores } = this
    let top = -Infinity
    let known = 0
    for (let i = 0; i < n; i++) {
      const j = columns[i]
      if (rates[j] === 0) continue
      top = Math.max(top, rates[j] * scores[j])
      known++
    }
    for (let i = 0; i < n; i++) {
      const j = columns[i]
      weights[i] = rates[j] === 0 ? 0 : rates[j] * Math.exp(rates[j] * scores[j] - top)
    }
    if (known === n) return
    // Those without a rate get the average share, which is a weight of 1 / n.
    const average = known > 0 ? sum(weights, n) / known : 1
    for (let i = 0; i < n; i++) if (rates[columns[i]] === 0) weights[i] = average
  }

  protected absorb(row: Row, regrets: Float64Array): void {
    const logCount = this.logCount()
    for (let i = 0; i < row.count; i++) {
      const j = row.columns[i]
      this.squares[j] += regrets[i] * regrets[i]
      if (this.squares[j] > 0) this.advance(j, regrets[i], logCount)
    }
  }
}
