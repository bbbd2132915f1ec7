import type { PlanOf } from '../../../methods/catalogue.js'
import type { StateVisitor } from '../../state.js'
import { Combiner } from '../combiners/combiner.js'
import { TIE, snap } from '../math/rounding.js'
import type { Row } from '../parts/row.js'

/** Two copies of a method; the mean forecast's last error says whose turn it is (Timmermann 2006, equation 54). */
export class Switching extends Combiner {
  private regime = 0
  private rows = 0
  private errorSize = 0

  constructor(
    private readonly plan: PlanOf<'switching'>,
    width: number,
    private readonly regimes: Combiner[],
  ) {
    super(width)
  }

  update(row: Row): void {
    this.regimes[this.regime].update(row)
    const error = snap(row.actual - row.mean(), row.actual)
    this.errorSize += (Math.abs(error) - this.errorSize) / ++this.rows
    this.regime = Number(
      this.plan.indicator === 'size' ? Math.abs(error) > this.errorSize * (1 + TIE) : error > 0,
    )
  }

  visit(state: StateVisitor): void {
    this.regime = state.count('regime', this.regime, 1)
    this.rows = state.count('rows', this.rows, Number.MAX_SAFE_INTEGER)
    this.errorSize = state.number('errorSize', this.errorSize)
    this.regimes.forEach((regime, k) => {
      state.enterItem('regimes', k)
      regime.visit(state)
      state.leave()
    })
  }

  protected weigh(row: Row): void {
    const active = this.regimes[this.regime]
    active.predict(row)
    this.weights.set(active.weights)
    this.intercept = active.intercept
    this.isEstimated = active.isEstimated
  }
}
