import { Combiner } from '../combiners/combiner'
import { TIE, snap } from '../math/rounding'
import { copy } from '../math/vector'
import { Row } from '../parts/row'
import { Plan } from '../plan'
import * as state from '../state'

/** Two copies of a method; the mean forecast's last error says whose turn it is (Timmermann 2006, equation 54). */
export class Switching extends Combiner {
  private readonly isBySize: bool
  private regime: i32 = 0
  private rows: f64 = 0
  private errorSize: f64 = 0

  constructor(
    plan: Plan,
    width: i32,
    private readonly regimes: Combiner[],
  ) {
    super(width)
    this.isBySize = plan.is('indicator', 'size')
  }

  visit(): void {
    this.regime = i32(state.count('regime', this.regime, 1))
    this.rows = state.count('rows', this.rows, f64.MAX_SAFE_INTEGER)
    this.errorSize = state.number('errorSize', this.errorSize)
    for (let k = 0; k < 2; k++) {
      state.enterItem('regimes', k)
      this.regimes[k].visit()
      state.leave()
    }
  }

  protected forecast(row: Row): f64 {
    const active = this.regimes[this.regime]
    const forecast = active.predict(row)
    this.isEstimated = active.isEstimated
    return forecast
  }

  protected weigh(row: Row): void {
    const active = this.regimes[this.regime]
    active.explain(row)
    copy(this.weights, active.weights, row.count)
    this.intercept = active.intercept
  }

  protected learn(row: Row): void {
    this.regimes[this.regime].update(row)
    const error = snap(row.actual - row.mean(), row.actual)
    this.rows += 1
    this.errorSize += (abs(error) - this.errorSize) / this.rows
    this.regime = i32(this.isBySize ? abs(error) > this.errorSize * (1 + TIE) : error > 0)
  }

  protected reset(): void {
    for (let k = 0; k < 2; k++) this.regimes[k].restart()
    this.regime = 0
    this.rows = 0
    this.errorSize = 0
  }
}
