import { exp2, log2 } from '../math/exp'
import { PERFECT } from '../math/rounding'
import { both, div, greater, mul, sub } from '../math/simd'
import { Vector, addScaled, fill, markAtMost, scale, sum } from '../math/vector'
import { lossKindOf } from '../parts/loss'
import { LossRecord, SharedRecords } from '../parts/loss-record'
import { Row } from '../parts/row'
import { Plan } from '../plan'
import * as state from '../state'
import { Proportional } from './combiner'

/** Smoothed weights stop here, so that those present always have some. */
const LIGHTEST: f64 = 1e-200

/** Bates and Granger (1969); Timmermann (36), (47), (49) and (50). */
export class InverseMse extends Proportional {
  private readonly record: LossRecord
  private readonly power: f64
  private readonly smoothing: f64
  private readonly smoothed: Vector
  private readonly scratch: Vector

  constructor(plan: Plan, width: i32, shared: SharedRecords) {
    super(width)
    this.record = shared.get(lossKindOf(plan), plan, width)
    this.power = plan.number('power')
    this.smoothing = plan.number('smoothing')
    this.smoothed = Vector.filled(width, 1)
    this.scratch = Vector.zeros(width)
  }

  visit(): void {
    this.record.visit('record')
    if (this.smoothing > 0) state.vector('smoothed', this.smoothed.address, this.width)
  }

  protected shares(row: Row): Vector | null {
    if (this.smoothing == 0) return this.record.readNeutral(row) ? this.precisions(row.count) : null
    return this.record.discount.rows > 0 ? row.gather(this.smoothed, this.scratch) : null
  }

  protected learn(row: Row): void {
    this.record.learn(row)
    if (this.smoothing == 0) return
    const n = row.count
    this.record.readNeutral(row)
    const target = this.precisions(n)
    const smoothed = row.gather(this.smoothed, this.scratch)
    const step = ((1 - this.smoothing) * sum(smoothed, n)) / sum(target, n)
    scale(smoothed, smoothed, this.smoothing, n)
    addScaled(smoothed, target, step, n)
    for (let i = 0; i < n; i += 2) smoothed.setPair(i, greater(smoothed.pair(i), both(LIGHTEST)))
    row.scatter(this.smoothed, smoothed)
  }

  protected reset(): void {
    this.record.reset()
    fill(this.smoothed, 1, this.width)
  }

  /** (least mean loss / mean loss)^power */
  private precisions(n: i32): Vector {
    const out = this.weights
    const means = this.record.means
    const best = both(this.record.leastMean)
    const power = this.power
    if (power == 0) fill(out, 1, n)
    else if (this.record.leastMean <= PERFECT) markAtMost(out, means, PERFECT, n)
    else if (power == 1) for (let i = 0; i < n; i += 2) out.setPair(i, div(best, means.pair(i)))
    else {
      const logBest = log2(best)
      for (let i = 0; i < n; i += 2) out.setPair(i, exp2(mul(both(power), sub(logBest, log2(means.pair(i))))))
    }
    return out
  }
}
