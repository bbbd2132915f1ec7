import type { PlanOf } from '../../../methods/catalogue.js'
import { distribute, rankWithTies } from '../math/ranking.js'
import type { Row } from '../parts/row.js'
import { Memoryless } from './combiner.js'

/** Zhao's rounding: at least one from each end, unless `percent` is 0 or nothing would be left. */
export function cutByPercent(n: number, percent: number): number {
  return percent === 0 ? 0 : Math.min(Math.max(Math.round((n * percent) / 100), 1), (n - 1) >> 1)
}

/** The weight of a rank when `cut` are taken from each end. */
export function weightByCut(rank: number, n: number, cut: number, isWinsorized: boolean): number {
  const high = n - 1 - cut
  if (rank < cut || rank > high) return 0
  if (!isWinsorized) return 1 / (n - 2 * cut)
  return (1 + (rank === cut ? cut : 0) + (rank === high ? cut : 0)) / n
}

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
    const cut = Math.min(this.wanted(n), (n - 1) >> 1)
    const isWinsorized = this.plan.method === 'winsorized'
    distribute(this.weights, rankWithTies(row.forecasts, n, 0), (rank) =>
      weightByCut(rank, n, cut, isWinsorized),
    )
  }

  private wanted(n: number): number {
    if (this.plan.method === 'median') return Infinity
    return this.plan.count ?? cutByPercent(n, this.plan.percent)
  }
}
