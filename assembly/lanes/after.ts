import { exp2 } from '../math/exp'
import { add, both, div, isBelow, lesser, magnitude, mul, mulAdd, root } from '../math/simd'
import { Vector, fill } from '../math/vector'
import { LossKind, huber, lossKindOf } from '../parts/loss'
import { Plan } from '../plan'
import { LaneMethod } from './lane-method'
import { Precisions, Tables } from './tables'

/** Weights here are plain doubles; one that falls this low needs the general kernel's range. */
const LIGHTEST: f64 = 1e-240

/** combiners/after.ts, with the scale that includes the current error. */
export class LaneAfter extends LaneMethod {
  private readonly kind: LossKind
  private readonly rate: f64
  private readonly threshold: f64
  private readonly precisions: Precisions
  private readonly weights: Vector
  private readonly reshaped: Vector

  constructor(plan: Plan, tables: Tables) {
    super(tables)
    const kind = lossKindOf(plan)
    this.kind = kind
    this.rate = -plan.number('lambda') * Math.LOG2E
    this.threshold = plan.number('threshold')
    this.precisions = tables.precisionsOf(kind == LossKind.L210 ? kind : LossKind.Squared, plan)
    this.weights = Vector.zeros(tables.stride)
    this.reshaped = Vector.zeros(tables.stride)
  }

  run(): void {
    const tables = this.tables
    const stride = tables.stride
    const weights = this.weights
    const rate = both(this.rate)
    let perMass = both(1)
    let lightest = both(1)
    fill(weights, 1, stride)
    this.errors.setPair(0, this.meanError(0))
    for (let t = 0; t < tables.periods; t++) {
      const precisions = tables.rowOf(this.precisions.values, t)
      const losses = this.lossesAt(t)
      const nextErrors = tables.rowOf(tables.errors, t + 1)
      let mass = both(0)
      let total = both(0)
      for (let i = 0; i < stride; i += 2) {
        const precision = precisions.pair(i)
        const discounted = mul(mul(weights.pair(i), perMass), exp2(mul(mul(losses.pair(i), precision), rate)))
        const weight = mul(discounted, root(precision))
        weights.setPair(i, weight)
        lightest = lesser(lightest, discounted)
        mass = add(mass, weight)
        total = mulAdd(weight, nextErrors.pair(i), total)
      }
      perMass = div(both(1), mass)
      this.errors.setPair(2 * t + 2, mul(total, perMass))
    }
    tables.spoil(isBelow(lightest, both(LIGHTEST)))
  }

  /** ψ(error / √scale) × scale */
  private lossesAt(t: i32): Vector {
    const tables = this.tables
    if (this.kind == LossKind.Squared || this.kind == LossKind.L210)
      return tables.rowOf(this.precisions.loss.values, t)
    const precisions = tables.rowOf(this.precisions.values, t)
    const errors = tables.rowOf(tables.errors, t)
    const out = this.reshaped
    const threshold = this.threshold
    const isHuber = this.kind == LossKind.Huber
    for (let i = 0, stride = tables.stride; i < stride; i += 2) {
      const z = mul(errors.pair(i), root(precisions.pair(i)))
      const loss = isHuber ? huber(mul(z, both(Math.SQRT1_2)), -1, threshold) : magnitude(z)
      out.setPair(i, div(add(loss, loss), precisions.pair(i)))
    }
    return out
  }
}
