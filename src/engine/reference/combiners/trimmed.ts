import type { PlanOf } from '../../../methods/catalogue.js'
import { distribute, rankWithTies } from '../math/ranking.js'
import type { Row } from '../parts/row.js'
import { Memoryless } from './combiner.js'

/** The median, and the trimmed and winsorised means (Zhao, section 2). */
export class Trimmed extends Memoryless {
  constructor(
    private readonly plan: PlanOf<'median'> | PlanOf<'trimmed'> | PlanOf<'winsorized'>,
    width: number,
  ) {
    super(width)
  }

  protected weigh(row: Row): void {
    const n = row.count
    const low = Math.min(this.wanted(n), (n - 1) >> 1)
    const high = n - 1 - low
    distribute(this.weights, rankWithTies(row.forecasts, n, 0), (rank) => {
      if (rank < low || rank > high) return 0
      if (this.plan.method !== 'winsorized') return 1 / (n - 2 * low)
      return (1 + (rank === low ? low : 0) + (rank === high ? low : 0)) / n
    })
  }

  private wanted(n: number): number {
    if (this.plan.method === 'median') return Infinity
    const { count, percent } = this.plan
    return count ?? (percent === 0 ? 0 : Math.max(Math.round((n * percent) / 100), 1))
  }
}
