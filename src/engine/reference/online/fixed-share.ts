import type { PlanOf } from '../../../methods/catalogue.js'
import type { StateVisitor } from '../../state.js'
import { dot } from '../math/vector.js'
import type { Row } from '../parts/row.js'
import { exponentiate } from './exponentiate.js'
import { LearningRate } from './learning-rate.js'
import { RegretRule } from './regret-rule.js'

/** The floor when alpha is 0, so that a weight that underflows can recover. */
const LIGHTEST = 1e-200

/** Herbster and Warmuth (1998). Those present keep their total weight, so absence is neutral. */
export class FixedShare extends RegretRule<PlanOf<'fixed-share'>> {
  private readonly rate = new LearningRate(this.plan.eta)
  private readonly held = new Float64Array(this.width).fill(1)
  private readonly factors = new Float64Array(this.width)

  override visit(state: StateVisitor): void {
    super.visit(state)
    this.rate.visit(state)
    state.vector('weights', this.held)
  }

  protected apportion(row: Row): void {
    for (let i = 0; i < row.count; i++) this.weights[i] = this.held[row.columns[i]]
  }

  protected absorb({ columns, count: n }: Row, regrets: Float64Array): void {
    const { weights, factors, held } = this
    const alpha = this.plan.alpha ?? 1 / (this.rows + 1)
    const complexity = this.logCount() - (alpha > 0 ? Math.log(alpha) : 0)
    this.rate.observe(weights, regrets, n)
    exponentiate(factors, regrets, this.rate.value(complexity), n)
    const total = dot(weights, factors, n)
    let mass = 0
    for (let i = 0; i < n; i++) mass += held[columns[i]]
    const shared = Math.max((alpha * mass) / n, LIGHTEST)
    for (let i = 0; i < n; i++)
      held[columns[i]] = shared + (1 - alpha) * mass * ((weights[i] * factors[i]) / total)
  }
}
