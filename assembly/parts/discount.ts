import { Plan } from '../plan'
import * as state from '../state'

const enum Shape {
  None,
  Geometric,
  Power,
  BoxCox,
}

const HEAVIEST: f64 = 3.402823669209385e38 // 2^128

/**
 * Row s has weight g(s) (Miller, Clemen and Winkler 1992; Diebold and Pauly 1987). Rather than
 * shrink every stored sum at every row, the new row's weight grows, with a rare rescaling.
 */
export class Discount {
  /** Rows learned so far. */
  rows: f64 = 0
  /** The latest row's weight, in the units of the stored sums. */
  weight: f64 = 1
  private readonly shape: Shape
  private readonly rate: f64

  constructor(plan: Plan) {
    const factor = plan.number('discount')
    if (plan.is('discount', 'power')) this.shape = Shape.Power
    else if (plan.is('discount', 'box-cox')) this.shape = Shape.BoxCox
    else this.shape = isNaN(factor) ? Shape.None : Shape.Geometric
    this.rate = isNaN(factor) ? plan.number('discountPower') : factor
  }

  equals(other: Discount): bool {
    return this.shape == other.shape && (this.shape == Shape.None || this.rate == other.rate)
  }

  reset(): void {
    this.rows = 0
    this.weight = 1
  }

  /** Moves to the next row. Returns the factor to apply to what is stored, nearly always 1. */
  @inline advance(): f64 {
    this.rows += 1
    return this.shape == Shape.None || this.rows == 1 ? 1 : this.grow()
  }

  visit(): void {
    this.rows = state.count('rows', this.rows, f64.MAX_SAFE_INTEGER)
    this.weight = state.number('latestWeight', this.weight)
  }

  private grow(): f64 {
    const decay = this.decay(this.rows)
    if (this.weight <= decay * HEAVIEST) {
      this.weight /= decay
      return 1
    }
    const factor = decay / this.weight
    this.weight = 1
    return factor
  }

  /** g(s - 1) / g(s) */
  private decay(s: f64): f64 {
    const rate = this.rate
    if (this.shape == Shape.Geometric) return rate
    if (this.shape == Shape.Power) return rate == 1 ? (s - 1) / s : Math.pow((s - 1) / s, rate)
    if (rate == 0) return Math.log(s - 1) / Math.log(s)
    return Math.expm1(rate * Math.log(s - 1)) / Math.expm1(rate * Math.log(s))
  }
}
