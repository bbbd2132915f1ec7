import type { PlanOf } from '../../../methods/catalogue.js'
import type { StateVisitor } from '../../state.js'
import { Combiner } from '../combiners/combiner.js'
import { distribute, rankWithTies } from '../math/ranking.js'
import { TIE } from '../math/rounding.js'
import { clamp, normalise } from '../math/vector.js'
import { LossRecord } from '../parts/loss-record.js'
import type { Row } from '../parts/row.js'

/** Weights that depend only on the order of the records. A newcomer has the average record. */
export class Ranked extends Combiner {
  private readonly record: LossRecord

  constructor(
    private readonly plan: PlanOf<'rank'> | PlanOf<'spread'>,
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

  protected weigh(row: Row): void {
    const { plan, weights } = this
    const n = row.count
    if (!this.record.readNeutral(row)) return this.weighEqually(row)
    const ties = rankWithTies(this.record.means, n, TIE)
    if (plan.method === 'rank') {
      // Timmermann (38). Those tied have their average rank.
      distribute(weights, ties, (rank) => rank + 1)
      for (let i = 0; i < n; i++) weights[i] = 1 / weights[i]
      normalise(weights, n)
    } else {
      // Timmermann (39), with αN rounded so that the weights sum to one.
      const each = clamp(Math.round(n * plan.fraction), 1, Math.max(n >> 1, 1))
      const { short } = plan
      distribute(
        weights,
        ties,
        (rank) => ((rank < each ? 1 + short : 0) - (rank >= n - each ? short : 0)) / each,
      )
    }
  }
}
