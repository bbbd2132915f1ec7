import type { PlanOf } from '../../../methods/catalogue.js'
import type { StateVisitor } from '../../state.js'
import type { Row } from '../parts/row.js'
import { exponentiate } from './exponentiate.js'
import { LearningRate } from './learning-rate.js'
import { RegretRule } from './regret-rule.js'

/** The exponentially weighted average: w ∝ exp(ηR). */
export class Ewa extends RegretRule<PlanOf<'ewa'>> {
  private readonly rate = new LearningRate(this.plan.eta)
  private readonly totals = new Float64Array(this.width)

  override visit(state: StateVisitor): void {
    super.visit(state)
    this.rate.visit(state)
    state.vector('regrets', this.totals)
  }

  protected apportion(row: Row): void {
    const { weights } = this
    for (let i = 0; i < row.count; i++) weights[i] = this.totals[row.columns[i]]
    exponentiate(weights, weights, this.rate.value(this.logCount()), row.count)
  }

  protected absorb(row: Row, regrets: Float64Array): void {
    this.rate.observe(this.weights, regrets, row.count)
    for (let i = 0; i < row.count; i++) this.totals[row.columns[i]] += regrets[i]
  }
}
