import { both, mul, mulAdd } from '../math/simd'
import { Vector, copy, dot, sum } from '../math/vector'
import { Row } from '../parts/row'
import { Plan } from '../plan'
import { ByColumn } from './by-column'
import { exponentiate } from './exponentiate'
import { LearningRate } from './learning-rate'
import { RegretRule } from './regret-rule'

/** The floor when alpha is 0, so that a weight that underflows can recover. */
const LIGHTEST: f64 = 1e-200

/** Herbster and Warmuth (1998). Those present keep their total weight, so absence is neutral. */
export class FixedShare extends RegretRule {
  private readonly alpha: f64
  private readonly rate: LearningRate
  private readonly held: ByColumn
  private readonly factors: Vector

  constructor(plan: Plan, width: i32) {
    super(plan, width)
    this.alpha = plan.number('alpha')
    this.rate = new LearningRate(plan, width)
    this.held = new ByColumn(width, 1)
    this.factors = Vector.zeros(width)
  }

  visit(): void {
    super.visit()
    this.rate.visit()
    this.held.visit('weights')
  }

  protected apportion(row: Row): void {
    copy(this.relative, this.held.read(row), row.count)
  }

  protected absorb(row: Row, regrets: Vector): void {
    const n = row.count
    const factors = this.factors
    const held = this.held.read(row)
    const alpha = isNaN(this.alpha) ? 1 / (this.rows + 1) : this.alpha
    const complexity = this.logCount - (alpha > 0 ? Math.log(alpha) : 0)
    this.rate.observe(held, regrets, n)
    exponentiate(factors, regrets, this.rate.value(complexity), n)
    const mass = sum(held, n)
    const kept = both(((1 - alpha) * mass) / dot(held, factors, n))
    const shared = both(max((alpha * mass) / f64(n), LIGHTEST))
    for (let i = 0; i < n; i += 2) held.setPair(i, mulAdd(mul(held.pair(i), factors.pair(i)), kept, shared))
    this.held.write(row)
  }

  protected reset(): void {
    super.reset()
    this.rate.reset()
    this.held.reset()
  }
}
