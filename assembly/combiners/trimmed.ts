import { Ranking } from '../math/ranking'
import { Vector } from '../math/vector'
import { Row } from '../parts/row'
import { Plan } from '../plan'
import { Memoryless } from './combiner'

/** Zhao's rounding: at least one from each end, unless `percent` is 0 or nothing would be left. */
export function cutByPercent(n: i32, percent: f64): i32 {
  return percent == 0 ? 0 : min(max(i32((f64(n) * percent) / 100 + 0.5), 1), (n - 1) >> 1)
}

/** The weight of each rank when `cut` are taken from each end. */
export function weighByCut(byRank: Vector, n: i32, cut: i32, isWinsorized: bool): void {
  const each = 1 / f64(isWinsorized ? n : n - 2 * cut)
  for (let r = 0; r < n; r++) byRank[r] = r >= cut && r < n - cut ? each : 0
  if (!isWinsorized) return
  byRank[cut] = byRank[cut] + f64(cut) * each
  byRank[n - 1 - cut] = byRank[n - 1 - cut] + f64(cut) * each
}

export class Trimming {
  readonly isWinsorized: bool
  private readonly count: f64
  private readonly percent: f64

  constructor(plan: Plan) {
    this.isWinsorized = plan.is('method', 'winsorized')
    this.count = plan.is('method', 'median') ? Infinity : plan.number('count')
    this.percent = plan.number('percent')
  }

  /** How many to take from each end: never so many that nothing is left. */
  cut(n: i32): i32 {
    return isNaN(this.count) ? cutByPercent(n, this.percent) : i32(min(this.count, f64((n - 1) >> 1)))
  }
}

/** The median, and the trimmed and winsorised means (Zhao, section 2). */
export class Trimmed extends Memoryless {
  private readonly ranking: Ranking
  private readonly byRank: Vector
  private readonly trimming: Trimming

  constructor(plan: Plan, width: i32) {
    super(width)
    this.ranking = new Ranking(width)
    this.byRank = Vector.zeros(width)
    this.trimming = new Trimming(plan)
  }

  protected forecast(row: Row): f64 {
    const n = row.count
    const cut = this.trimming.cut(n)
    const ranking = this.ranking
    ranking.sort(row.forecasts, n)
    if (n - 2 * cut <= 2) return ranking.median()
    let total: f64 = 0
    for (let r = cut; r < n - cut; r++) total += ranking.valueAt(r)
    if (!this.trimming.isWinsorized) return total / f64(n - 2 * cut)
    return (total + f64(cut) * (ranking.valueAt(cut) + ranking.valueAt(n - 1 - cut))) / f64(n)
  }

  protected weigh(row: Row): void {
    const n = row.count
    weighByCut(this.byRank, n, this.trimming.cut(n), this.trimming.isWinsorized)
    this.ranking.sort(row.forecasts, n)
    this.ranking.distribute(this.weights, this.byRank, 0)
  }
}
