import { Ranking } from '../math/ranking'
import { TIE } from '../math/rounding'
import { Vector, fill, sum } from '../math/vector'
import { lossKindOf } from '../parts/loss'
import { LossRecord } from '../parts/loss-record'
import { Row } from '../parts/row'
import { Plan } from '../plan'
import { Combiner } from './combiner'
import { Wrapper } from './wrapper'

/** Averages equal groups of forecasters, ranked by their records, then combines (Zhao, section 4). */
export class Grouped extends Wrapper {
  private readonly record: LossRecord
  private readonly ranking: Ranking
  private readonly byRank: Vector
  private readonly groups: Row

  constructor(plan: Plan, width: i32, inner: Combiner) {
    super(width, inner)
    this.record = new LossRecord(lossKindOf(plan), plan, width)
    this.ranking = new Ranking(width)
    this.byRank = Vector.zeros(width)
    this.groups = new Row(inner.width)
  }

  visit(): void {
    super.visit()
    this.record.visit('record')
  }

  protected translate(row: Row): Row {
    const n = row.count
    const record = this.record
    if (!record.readNeutral(row)) fill(record.means, 0, n)
    this.ranking.sort(record.means, n)
    this.ranking.collect(this.byRank, row.forecasts, TIE)
    const groups = this.groups
    groups.count = 0
    for (let g = 0; g < groups.width; g++) {
      const start = this.firstRank(g, n)
      const size = this.firstRank(g + 1, n) - start
      if (size == 0) continue
      groups.columns[groups.count] = g
      groups.forecasts[groups.count++] = sum(this.byRank.from(start), size) / f64(size)
    }
    groups.renew()
    return groups
  }

  protected weigh(row: Row): void {
    const groups = this.translate(row)
    this.inner.explain(groups)
    for (let i = 0; i < groups.count; i++) {
      const start = this.firstRank(groups.columns[i], row.count)
      const end = this.firstRank(groups.columns[i] + 1, row.count)
      for (let r = start; r < end; r++) this.byRank[r] = this.inner.weights[i] / f64(end - start)
    }
    this.ranking.distribute(this.weights, this.byRank, TIE)
    this.intercept = this.inner.intercept
  }

  protected learn(row: Row): void {
    super.learn(row)
    this.record.learn(row)
  }

  protected reset(): void {
    super.reset()
    this.record.reset()
  }

  /** Rank r of n belongs to group ⌊r × groups / n⌋. */
  private firstRank(group: i32, n: i32): i32 {
    return i32(ceil((f64(group) * f64(n)) / f64(this.groups.width)))
  }
}
