import type { PlanOf } from '../../../methods/catalogue.js'
import type { StateVisitor } from '../../state.js'
import { PERFECT } from '../math/rounding.js'
import { least, normalise } from '../math/vector.js'
import { LossRecord } from '../parts/loss-record.js'
import type { Row } from '../parts/row.js'
import { Proportional } from './combiner.js'

/** Smoothed weights stop here, so that those present always have some. */
const LIGHTEST = 1e-200

/** Bates and Granger (1969); Timmermann (36), (47), (49) and (50). */
export class InverseMse extends Proportional {
  private readonly record: LossRecord
  private readonly smoothed: Float64Array

  constructor(
    private readonly plan: PlanOf<'inverse-mse'>,
    width: number,
  ) {
    super(width)
    this.record = new LossRecord(plan, width)
    this.smoothed = new Float64Array(width).fill(1)
  }

  update(row: Row): void {
    const { smoothing } = this.plan
    const { smoothed, weights: target } = this
    this.record.learn(row)
    if (smoothing === 0) return
    this.sharePrecisions(row)
    let mass = 0
    for (let i = 0; i < row.count; i++) mass += smoothed[row.columns[i]]
    normalise(target, row.count, mass)
    for (let i = 0; i < row.count; i++) {
      const j = row.columns[i]
      smoothed[j] = Math.max(smoothing * smoothed[j] + (1 - smoothing) * target[i], LIGHTEST)
    }
  }

  visit(state: StateVisitor): void {
    this.record.visit(state, 'record')
    if (this.plan.smoothing > 0) state.vector('smoothed', this.smoothed)
  }

  protected share(row: Row): boolean {
    if (this.plan.smoothing === 0) return this.sharePrecisions(row)
    for (let i = 0; i < row.count; i++) this.weights[i] = this.smoothed[row.columns[i]]
    return this.record.discount.rows > 0
  }

  private sharePrecisions(row: Row): boolean {
    if (!this.record.readNeutral(row)) return false
    const { means } = this.record
    const best = least(means, row.count)
    const { power } = this.plan
    for (let i = 0; i < row.count; i++) {
      const precision = best > PERFECT ? best / means[i] : Number(means[i] <= PERFECT)
      this.weights[i] = power === 1 ? precision : precision ** power
    }
    return true
  }
}
