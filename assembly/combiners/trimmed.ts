import { Ranking } from '../math/ranking'
import { Vector } from '../math/vector'
import { Row } from '../parts/row'
import { Plan } from '../plan'
import { Memoryless } from './combiner'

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
    const byPercent = this.percent == 0 ? 0 : max(floor((f64(n) * this.percent) / 100 + 0.5), 1)
    return i32(min(isNaN(this.count) ? byPercent : this.count, f64((n - 1) >> 1)))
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
    const cut = this.trimming.cut(n)
    const byRank = this.byRank
    const each = 1 / f64(this.trimming.isWinsorized ? n : n - 2 * cut)
    for (let r = 0; r < n; r++) byRank[r] = r >= cut && r < n - cut ? each : 0
    if (this.trimming.isWinsorized) {
      byRank[cut] = byRank[cut] + f64(cut) * each
      byRank[n - 1 - cut] = byRank[n - 1 - cut] + f64(cut) * each
    }
    this.ranking.sort(row.forecasts, n)
    this.ranking.distribute(this.weights, byRank, 0)
  }
}
