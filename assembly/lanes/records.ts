import { TIE } from '../math/rounding'
import { add, both, div, greater, isAtMost, mul, mulAdd, only } from '../math/simd'
import { lossKindOf } from '../parts/loss'
import { Plan } from '../plan'
import { LaneMethod } from './lane-method'
import { Precisions, Tables } from './tables'

/** combiners/inverse-mse.ts with a power of 1, and combiners/top.ts keeping the best one. */
export class LaneRecords extends LaneMethod {
  private readonly precisions: Precisions
  private readonly keepsBest: bool

  constructor(plan: Plan, tables: Tables) {
    super(tables)
    this.precisions = tables.precisionsOf(lossKindOf(plan), plan)
    this.keepsBest = plan.is('method', 'top')
  }

  run(): void {
    const tables = this.tables
    const stride = tables.stride
    this.errors.setPair(0, this.meanError(0))
    for (let t = 1; t < tables.periods; t++) {
      const precisions = tables.rowOf(this.precisions.values, t - 1)
      const errors = tables.rowOf(tables.errors, t)
      let mass = both(0)
      let total = both(0)
      if (this.keepsBest) {
        let best = both(0)
        for (let i = 0; i < stride; i += 2) best = greater(best, precisions.pair(i))
        const bound = mul(best, both(1 / (1 + TIE)))
        for (let i = 0; i < stride; i += 2) {
          const isBest = isAtMost(bound, precisions.pair(i))
          mass = add(mass, only(isBest, both(1)))
          total = add(total, only(isBest, errors.pair(i)))
        }
      } else {
        for (let i = 0; i < stride; i += 2) {
          mass = add(mass, precisions.pair(i))
          total = mulAdd(precisions.pair(i), errors.pair(i), total)
        }
      }
      this.errors.setPair(2 * t, div(total, mass))
    }
  }
}
