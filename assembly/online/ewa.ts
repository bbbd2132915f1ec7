import { Vector, addScaled } from '../math/vector'
import { Row } from '../parts/row'
import { Plan } from '../plan'
import { ByColumn } from './by-column'
import { exponentiate } from './exponentiate'
import { LearningRate } from './learning-rate'
import { RegretRule } from './regret-rule'

/** The exponentially weighted average: w ∝ exp(ηR). */
export class Ewa extends RegretRule {
  private readonly rate: LearningRate
  private readonly totals: ByColumn

  constructor(plan: Plan, width: i32) {
    super(plan, width)
    this.rate = new LearningRate(plan, width)
    this.totals = new ByColumn(width, 0)
  }

  visit(): void {
    super.visit()
    this.rate.visit()
    this.totals.visit('regrets')
  }

  protected apportion(row: Row): void {
    const rate = this.rate.value(this.logCount)
    exponentiate(this.relative, this.totals.read(row), rate, row.count)
  }

  protected absorb(row: Row, regrets: Vector): void {
    this.rate.observe(this.relative, regrets, row.count)
    addScaled(this.totals.read(row), regrets, 1, row.count)
    this.totals.write(row)
  }

  protected reset(): void {
    super.reset()
    this.rate.reset()
    this.totals.reset()
  }
}
