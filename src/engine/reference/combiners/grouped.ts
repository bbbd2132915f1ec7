import type { PlanOf } from '../../../methods/catalogue.js'
import type { StateVisitor } from '../../state.js'
import { distribute, rankWithTies } from '../math/ranking.js'
import { TIE } from '../math/rounding.js'
import { LossRecord } from '../parts/loss-record.js'
import { Row } from '../parts/row.js'
import type { Combiner } from './combiner.js'
import { Wrapper } from './wrapper.js'

/** Averages equal groups of forecasters, ranked by their records, then combines (Zhao, section 4). */
export class Grouped extends Wrapper {
  private readonly record: LossRecord
  private readonly groups: Row
  private readonly sizes: Float64Array
  private readonly byGroup: Float64Array
  private ties: ReturnType<typeof rankWithTies> = []

  constructor(plan: PlanOf<'grouped'>, width: number, inner: Combiner) {
    super(width, inner)
    this.record = new LossRecord(plan, width)
    this.groups = new Row(plan.groups)
    this.sizes = new Float64Array(plan.groups)
    this.byGroup = new Float64Array(plan.groups)
  }

  override update(row: Row): void {
    super.update(row)
    this.record.learn(row)
  }

  override visit(state: StateVisitor): void {
    super.visit(state)
    this.record.visit(state, 'record')
  }

  /** Tied forecasters fill their ranks with their average forecast. */
  protected translate(row: Row): Row {
    const { record, sizes, byGroup: totals } = this
    if (!record.readNeutral(row)) record.means.fill(0)
    this.ties = rankWithTies(record.means, row.count, TIE)
    sizes.fill(0)
    totals.fill(0)
    for (const { start, positions } of this.ties) {
      const forecast = positions.reduce((total, i) => total + row.forecasts[i], 0) / positions.length
      for (let rank = start; rank < start + positions.length; rank++) {
        totals[this.groupOf(rank, row)] += forecast
        sizes[this.groupOf(rank, row)]++
      }
    }
    this.groups.clear()
    for (let g = 0; g < sizes.length; g++) if (sizes[g] > 0) this.groups.add(g, totals[g] / sizes[g])
    return this.groups
  }

  protected override weigh(row: Row): void {
    super.weigh(row)
    const weights = this.groups.unpack(this.byGroup, this.inner.weights, 0)
    distribute(
      this.weights,
      this.ties,
      (rank) => weights[this.groupOf(rank, row)] / this.sizes[this.groupOf(rank, row)],
    )
  }

  private groupOf(rank: number, row: Row): number {
    return Math.floor((rank * this.groups.width) / row.count)
  }
}
