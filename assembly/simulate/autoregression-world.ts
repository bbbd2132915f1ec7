import { Vector, copy, fill } from '../math/vector'
import { Plan } from '../plan'
import { Quantity } from '../random/distribution'
import { Random } from '../random/random'
import { FittedWorld } from './fitted-world'

const MOST_REDRAWS = 100000
const EXPLODED: f64 = 1e50

class Regime {
  readonly from: i32
  readonly order: i32
  readonly coefficients: Vector
  private readonly quantity: Quantity
  private readonly work: Vector

  constructor(plan: Plan) {
    const order = plan.get('coefficients').length
    this.from = plan.integer('from')
    this.order = order
    this.coefficients = Vector.zeros(order)
    this.quantity = new Quantity(plan.get('coefficients'))
    this.work = Vector.zeros(order)
  }

  draw(random: Random, mustBeStationary: bool): void {
    for (let attempt = 0; attempt < MOST_REDRAWS; attempt++) {
      this.quantity.fill(this.coefficients, this.order, random)
      if (!mustBeStationary || this.isStationary()) return
    }
    abort('never stationary')
  }

  /** Every partial autocorrelation, found by Levinson's recursion run backwards, is inside ±1. */
  private isStationary(): bool {
    const a = this.work
    copy(a, this.coefficients, this.order)
    for (let k = this.order - 1; k >= 0; k--) {
      const partial = a[k]
      if (!(abs(partial) < 1)) return false
      for (let i = 0, j = k - 1; i <= j; i++, j--) {
        const low = a[i]
        const high = a[j]
        a[i] = (low + partial * high) / (1 - partial * partial)
        a[j] = (high + partial * low) / (1 - partial * partial)
      }
    }
    return true
  }
}

/** An autoregression whose coefficients break, started from zeros (Qian and others 2019, section 7). */
export class AutoregressionWorld extends FittedWorld {
  private readonly regimes: Regime[] = []
  private readonly mustBeStationary: bool

  constructor(plan: Plan) {
    super(plan, 1 + plan.integer('lags'))
    this.mustBeStationary = plan.flag('stationary')
    const regimes = plan.get('regimes')
    for (let r = 0; r < regimes.length; r++) this.regimes.push(new Regime(regimes.at(r)))
  }

  drawParameters(random: Random): void {
    for (let r = 0; r < this.regimes.length; r++) this.regimes[r].draw(random, this.mustBeStationary)
  }

  protected fillTable(random: Random): void {
    const outcomeAt = this.featureCount
    let current = 0
    for (let s = 0; s < this.estimation + this.panel.rows; s++) {
      if (current + 1 < this.regimes.length && s - this.estimation == this.regimes[current + 1].from)
        current++
      const regime = this.regimes[current]
      const row = this.table.row(s)
      if (s == 0) fill(row, 0, outcomeAt)
      else {
        const earlier = this.table.row(s - 1)
        row[1] = earlier[outcomeAt]
        for (let lag = 2; lag < outcomeAt; lag++) row[lag] = earlier[lag - 1]
      }
      row[0] = 1
      let outcome = this.noise.sample(random)
      for (let k = 0; k < regime.order; k++) outcome += regime.coefficients[k] * row[k + 1]
      if (!(abs(outcome) < EXPLODED)) abort('exploded')
      row[outcomeAt] = outcome
    }
  }
}
