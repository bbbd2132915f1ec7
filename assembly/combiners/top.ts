import { Ranking } from '../math/ranking'
import { TIE } from '../math/rounding'
import { Vector, least, markAtMost } from '../math/vector'
import { lossKindOf } from '../parts/loss'
import { LossRecord, SharedRecords } from '../parts/loss-record'
import { Row } from '../parts/row'
import { Plan } from '../plan'
import { Proportional } from './combiner'

/** Worse than any mean loss. */
const UNRANKED: f64 = 1e300

/** The mean of the forecasters with the best records. Those tied for the last place share it. */
export class Top extends Proportional {
  private readonly record: LossRecord
  private readonly ranking: Ranking
  private readonly byRank: Vector
  private readonly count: f64
  private readonly fraction: f64

  constructor(plan: Plan, width: i32, shared: SharedRecords) {
    super(width)
    this.record = shared.get(lossKindOf(plan), plan, width)
    this.ranking = new Ranking(width)
    this.byRank = Vector.zeros(width)
    this.count = plan.number('count')
    this.fraction = plan.number('fraction')
  }

  visit(): void {
    this.record.visit('record')
  }

  protected shares(row: Row): Vector | null {
    const n = row.count
    const record = this.record
    const known = record.read(row)
    if (known == 0) return null
    if (known < n) record.replaceUnknown(row, UNRANKED)
    const kept = isNaN(this.count) ? max(floor(f64(n) * this.fraction + 0.5), 1) : this.count
    if (kept == 1) {
      markAtMost(this.weights, record.means, least(record.means, n) * (1 + TIE), n)
      return this.weights
    }
    for (let r = 0; r < n; r++) this.byRank[r] = f64(r < kept)
    this.ranking.sort(record.means, n)
    this.ranking.distribute(this.weights, this.byRank, TIE)
    return this.weights
  }

  protected learn(row: Row): void {
    this.record.learn(row)
  }

  protected reset(): void {
    this.record.reset()
  }
}
