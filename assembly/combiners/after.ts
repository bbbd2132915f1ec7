import { PERFECT } from '../math/rounding'
import { both, div, magnitude, mul, root } from '../math/simd'
import { Vector } from '../math/vector'
import { ForgetfulWeights } from '../parts/forgetful-weights'
import { LossKind, huber, lossKindOf } from '../parts/loss'
import { LossRecord, SharedRecords } from '../parts/loss-record'
import { Posterior } from '../parts/posterior'
import { Row } from '../parts/row'
import { WideWeights } from '../parts/wide-weights'
import { Plan } from '../plan'
import { Proportional } from './combiner'

/** A scale of zero has no likelihood; it counts as this share of the least positive scale. */
const PERFECT_SHARE: f64 = 0.01

/** Aggregated forecast through exponential reweighting (Yang 2004); Zhao (1) to (7). */
export class After extends Proportional {
  private readonly kind: LossKind
  private readonly lambda: f64
  private readonly threshold: f64
  private readonly usesPastScale: bool
  private readonly record: LossRecord
  private readonly posterior: Posterior
  private readonly factors: Vector
  private readonly powers: Vector

  constructor(plan: Plan, width: i32, shared: SharedRecords) {
    super(width)
    const kind = lossKindOf(plan)
    const scaleKind = kind == LossKind.L210 ? kind : LossKind.Squared
    const usesPastScale = plan.is('scale', 'past')
    this.kind = kind
    this.lambda = plan.number('lambda')
    this.threshold = plan.number('threshold')
    this.usesPastScale = usesPastScale
    this.record = usesPastScale ? new LossRecord(scaleKind, plan, width) : shared.get(scaleKind, plan, width)
    this.posterior = plan.flag('forget') ? new ForgetfulWeights(plan, width) : new WideWeights(width)
    this.factors = Vector.zeros(width)
    this.powers = Vector.zeros(width)
  }

  visit(): void {
    this.record.visit('record')
    this.posterior.visit()
  }

  protected shares(row: Row): Vector | null {
    return this.record.discount.rows > f64(this.usesPastScale) ? this.posterior.shares(row) : null
  }

  protected learn(row: Row): void {
    const record = this.record
    if (!this.usesPastScale) record.learn(row)
    const hasScales = record.readNeutral(row)
    if (this.usesPastScale) record.learn(row)
    if (!hasScales) return
    const scales = record.leastMean > PERFECT ? record.means : this.positiveScales(row.count)
    if (!scales) return
    this.likelihoods(row, scales)
    this.posterior.multiply(row, this.factors, this.powers)
  }

  protected reset(): void {
    this.record.reset()
    this.posterior.reset()
  }

  /** Null when everyone has been perfect, which says nothing about who is better. */
  private positiveScales(n: i32): Vector | null {
    const means = this.record.means
    let leastPositive = Infinity
    for (let i = 0; i < n; i++) if (means[i] > PERFECT) leastPositive = min(leastPositive, means[i])
    if (leastPositive == Infinity) return null
    const scales = this.factors
    for (let i = 0; i < n; i++) scales[i] = means[i] > PERFECT ? means[i] : PERFECT_SHARE * leastPositive
    return scales
  }

  /** scale^(-1/2) × exp(-λ ψ(error / √scale)), as a factor and a power of 2. */
  private likelihoods(row: Row, scales: Vector): void {
    const n = row.count
    const factors = this.factors
    const powers = this.powers
    const rate = -this.lambda * Math.LOG2E
    if (this.kind == LossKind.Squared || this.kind == LossKind.L210) {
      const losses = this.record.loss.values
      for (let i = 0; i < n; i += 2) {
        const precision = div(both(1), scales.pair(i))
        factors.setPair(i, root(precision))
        powers.setPair(i, mul(mul(losses.pair(i), precision), both(rate)))
      }
      return
    }
    const errors = row.errors()
    const isHuber = this.kind == LossKind.Huber
    for (let i = 0; i < n; i += 2) {
      const factor = root(div(both(1), scales.pair(i)))
      const z = mul(errors.pair(i), factor)
      const loss = isHuber ? huber(mul(z, both(Math.SQRT1_2)), -1, this.threshold) : magnitude(z)
      factors.setPair(i, factor)
      powers.setPair(i, mul(loss, both(2 * rate)))
    }
  }
}
