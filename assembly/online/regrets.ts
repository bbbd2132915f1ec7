import { PERFECT, snap, snapPair } from '../math/rounding'
import { Pair, both, greater, isBelow, lesser, magnitude, mul, only, sub } from '../math/simd'
import { Vector, largest, least } from '../math/vector'
import { Loss, lossKindOf } from '../parts/loss'
import { Row } from '../parts/row'
import { Plan } from '../plan'
import * as state from '../state'

/** Between these a regret can be squared and summed. */
const SMALLEST_REGRET: f64 = 1e-140
export const LARGEST_REGRET: f64 = 1e140

/** How much better than the combination each forecaster did, in a unit that keeps squares in range. */
export class Regrets {
  /** Packed, in multiples of `unit`, after `measure`. */
  readonly values: Vector
  /** 1 / eta if that is given, else the first row's largest regret, or 0 until there is one. */
  unit: f64
  /** The loss's derivative at the combination. */
  slope: f64 = 0
  private readonly givenUnit: f64
  private readonly isLinearised: bool
  private readonly loss: Loss

  constructor(plan: Plan, width: i32) {
    const givenUnit = plan.get('eta').exists ? 1 / plan.number('eta') : 0
    this.values = Vector.zeros(width)
    this.unit = givenUnit
    this.givenUnit = givenUnit
    this.isLinearised = plan.number('gradient') != 0
    this.loss = new Loss(lossKindOf(plan), plan, width)
  }

  measure(row: Row, combined: f64): void {
    const n = row.count
    const values = this.values
    const forecasts = row.forecasts
    const error = snap(row.actual - combined, row.actual)
    this.loss.observe(row)
    if (this.isLinearised) {
      const slope = this.loss.slope(error, row.actual)
      this.slope = slope
      for (let i = 0; i < n; i += 2) values.setPair(i, mul(both(slope), gap(combined, forecasts.pair(i))))
    } else this.compareLosses(row, combined, error)
    if (this.unit == 0) {
      const size = max(largest(values, n), -least(values, n))
      if (size > PERFECT) this.unit = size
    }
    const perUnit = both(this.unit > 0 ? 1 / this.unit : 0)
    for (let i = 0; i < n; i += 2) values.setPair(i, bounded(mul(values.pair(i), perUnit)))
  }

  reset(): void {
    this.unit = this.givenUnit
    this.loss.reset()
  }

  visit(): void {
    this.unit = state.number('unit', this.unit)
    this.loss.visit()
  }

  private compareLosses(row: Row, combined: f64, error: f64): void {
    const values = this.values
    values[0] = error
    const own = this.loss.evaluate(values, 1, row.actual)[0]
    const losses = this.loss.evaluate(row.errors(), row.count, row.actual)
    for (let i = 0, n = row.count; i < n; i += 2) {
      const differs = f64x2.ne(gap(combined, row.forecasts.pair(i)), both(0))
      values.setPair(i, only(differs, sub(both(own), losses.pair(i))))
    }
  }
}

/** @inline */
function gap(combined: f64, forecasts: Pair): Pair {
  return snapPair(sub(both(combined), forecasts), combined)
}

/** @inline */
function bounded(regrets: Pair): Pair {
  const clipped = lesser(greater(regrets, both(-LARGEST_REGRET)), both(LARGEST_REGRET))
  return only(isBelow(both(SMALLEST_REGRET), magnitude(regrets)), clipped)
}
