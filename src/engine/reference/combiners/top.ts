import type { PlanOf } from '../../../methods/catalogue.js'
import type { StateVisitor } from '../../state.js'
import { distribute, rankWithTies } from '../math/ranking.js'
import { TIE } from '../math/rounding.js'
import { least } from '../math/vector.js'
import { LossRecord } from '../parts/loss-record.js'
import type { Row } from '../parts/row.js'
import { Proportional } from './combiner.js'

/** Worse than any mean loss. */
const UNRANKED = 1e300

/** The mean of the forecasters with the best records. Those tied for the last place share it. */
export class Top extends Proportional {
  private readonly record: LossRecord

  constructor(
    private readonly plan: PlanOf<'top'>,
    width: number,
  ) {
    super(width)
    this.record = new LossRecord(plan, width)
  }

  update(row: Row): void {
    this.record.learn(row)
  }

  visit(state: StateVisitor): void {
    this.record.visit(state, 'record')
  }

  protected share(row: Row): boolean {
    const { record, weights } = this
    const n = row.count
    if (record.read(row) === 0) return false
    record.replaceUnknown(row, UNRANKED)
    const kept = this.plan.count ?? Math.max(Math.round(n * this.plan.fraction), 1)
    if (kept > 1) distribute(weights, rankWithTies(record.means, n, TIE), (rank) => Number(rank < kept))
    else {
      const best = least(record.means, n)
      for (let i = 0; i < n; i++) weights[i] = Number(record.means[i] <= best * (1 + TIE))
    }
    return true
  }
}
