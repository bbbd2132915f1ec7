import type { PlanOf } from '../../../methods/catalogue.js'
import type { StateVisitor } from '../../state.js'
import { PERFECT } from '../math/rounding.js'
import { ForgetfulWeights } from '../parts/forgetful-weights.js'
import { LossRecord } from '../parts/loss-record.js'
import { huber } from '../parts/loss.js'
import type { Posterior } from '../parts/posterior.js'
import type { Row } from '../parts/row.js'
import { WideWeights } from '../parts/wide-weights.js'
import { Proportional } from './combiner.js'

/** A scale of zero has no likelihood; it counts as this share of the least positive scale. */
const PERFECT_SHARE = 0.01
/** One row takes at most a factor of 2^1e15 from a weight. */
const HARSHEST = 1e15 * Math.LN2

/** Aggregated forecast through exponential reweighting (Yang 2004); Zhao (1) to (7). */
export class After extends Proportional {
  private readonly record: LossRecord
  private readonly posterior: Posterior
  private readonly logLikelihoods: Float64Array

  constructor(
    private readonly plan: PlanOf<'after'>,
    width: number,
  ) {
    super(width)
    this.record = new LossRecord(
      plan.loss === 'l210' ? { ...plan, loss: 'l210' } : { ...plan, loss: 'squared' },
      width,
    )
    this.posterior = plan.forget ? new ForgetfulWeights(plan, width) : new WideWeights(width)
    this.logLikelihoods = new Float64Array(width)
  }

  update(row: Row): void {
    const { record, plan } = this
    if (plan.scale === 'current') record.learn(row)
    const hasScales = record.readNeutral(row)
    if (plan.scale === 'past') record.learn(row)
    let leastScale = Infinity
    for (let i = 0; i < row.count; i++)
      if (record.means[i] > PERFECT) leastScale = Math.min(leastScale, record.means[i])
    if (!hasScales || leastScale === Infinity) return
    for (let i = 0; i < row.count; i++) {
      const scale = record.means[i] > PERFECT ? record.means[i] : PERFECT_SHARE * leastScale
      const penalty = plan.lambda * this.scaledLoss(row.error(i), record.losses[i], scale)
      this.logLikelihoods[i] = -0.5 * Math.log(scale) - (plan.lambda > 0 ? Math.min(penalty, HARSHEST) : 0)
    }
    this.posterior.multiply(row, this.logLikelihoods)
  }

  visit(state: StateVisitor): void {
    this.record.visit(state, 'record')
    this.posterior.visit(state)
  }

  protected share(row: Row): boolean {
    this.posterior.shares(row, this.weights)
    return this.record.discount.rows > Number(this.plan.scale === 'past')
  }

  /** Twice the exponent of Zhao (1), (2), (3) or (5), so that lambda = 1/2 gives his weights. */
  private scaledLoss(error: number, loss: number, scale: number): number {
    if (this.plan.loss === 'absolute') return (2 * Math.abs(error)) / Math.sqrt(scale)
    if (this.plan.loss === 'huber') return 2 * huber(error / Math.sqrt(2 * scale), -1, this.plan.threshold)
    return loss / scale
  }
}
