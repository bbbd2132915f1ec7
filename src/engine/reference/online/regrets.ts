import type { StateVisitor } from '../../state.js'
import { PERFECT, snap } from '../math/rounding.js'
import { clamp, largest, least } from '../math/vector.js'
import { Loss, type PlainLossPlan } from '../parts/loss.js'
import type { Row } from '../parts/row.js'

/** Between these a regret can be squared and summed. */
const SMALLEST_REGRET = 1e-140
export const LARGEST_REGRET = 1e140

export type RegretPlan = PlainLossPlan & { readonly gradient?: boolean; readonly eta?: number | undefined }

/** How much better than the combination each forecaster did, in a unit that keeps squares in range. */
export class Regrets {
  /** Packed, in multiples of `unit`, after `measure`. */
  readonly values: Float64Array
  /** 1 / eta if that is given, else the first row's largest regret, or 0 until there is one. */
  unit: number
  /** The loss's derivative at the combination. */
  slope = 0
  private readonly isLinearised: boolean
  private readonly loss: Loss

  constructor(plan: RegretPlan, width: number) {
    this.values = new Float64Array(width)
    this.unit = plan.eta === undefined ? 0 : 1 / plan.eta
    this.isLinearised = plan.gradient ?? true
    this.loss = new Loss(plan)
  }

  measure(row: Row, combined: number): void {
    const { values, loss } = this
    const { actual, count: n } = row
    const error = snap(actual - combined, actual)
    loss.observe(row)
    this.slope = loss.slope(error, actual)
    const ownLoss = loss.value(error, actual)
    for (let i = 0; i < n; i++) {
      const gap = snap(combined - row.forecasts[i], combined)
      if (this.isLinearised) values[i] = this.slope * gap
      else values[i] = gap === 0 ? 0 : ownLoss - loss.value(row.error(i), actual)
    }
    if (this.unit === 0) {
      const size = Math.max(largest(values, n), -least(values, n))
      if (size > PERFECT) this.unit = size
    }
    for (let i = 0; i < n; i++) {
      const regret = this.unit > 0 ? values[i] / this.unit : 0
      values[i] = Math.abs(regret) > SMALLEST_REGRET ? clamp(regret, -LARGEST_REGRET, LARGEST_REGRET) : 0
    }
  }

  visit(state: StateVisitor): void {
    this.unit = state.number('unit', this.unit)
    this.loss.visit(state)
  }
}
