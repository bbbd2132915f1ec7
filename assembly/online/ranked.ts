import { Combiner } from '../combiners/combiner'
import { Ranking } from '../math/ranking'
import { TIE } from '../math/rounding'
import { both, div } from '../math/simd'
import { Vector, scale, sum } from '../math/vector'
import { lossKindOf } from '../parts/loss'
import { LossRecord, SharedRecords } from '../parts/loss-record'
import { Row } from '../parts/row'
import { Plan } from '../plan'

/** Weights that depend only on the order of the records. A newcomer has the average record. */
abstract class Ranked extends Combiner {
  protected readonly ranking: Ranking
  protected readonly byRank: Vector
  private readonly record: LossRecord

  constructor(plan: Plan, width: i32, shared: SharedRecords) {
    super(width)
    this.ranking = new Ranking(width)
    this.byRank = Vector.zeros(width)
    this.record = shared.get(lossKindOf(plan), plan, width)
  }

  visit(): void {
    this.record.visit('record')
  }

  protected abstract weighRanks(n: i32): void

  protected weigh(row: Row): void {
    if (!this.record.readNeutral(row)) {
      this.weighEqually(row)
      return
    }
    this.isEstimated = true
    this.ranking.sort(this.record.means, row.count)
    this.weighRanks(row.count)
  }

  protected learn(row: Row): void {
    this.record.learn(row)
  }

  protected reset(): void {
    this.record.reset()
  }
}

/** Timmermann (38). Those tied have their average rank. */
export class InverseRank extends Ranked {
  protected weighRanks(n: i32): void {
    const weights = this.weights
    for (let r = 0; r < n; r++) this.byRank[r] = f64(r + 1)
    this.ranking.distribute(weights, this.byRank, TIE)
    for (let i = 0; i < n; i += 2) weights.setPair(i, div(both(1), weights.pair(i)))
    scale(weights, weights, 1 / sum(weights, n), n)
  }
}

/** Timmermann (39), with αN rounded so that the weights sum to one. */
export class Spread extends Ranked {
  private readonly fraction: f64
  private readonly short: f64

  constructor(plan: Plan, width: i32, shared: SharedRecords) {
    super(plan, width, shared)
    this.fraction = plan.number('fraction')
    this.short = plan.number('short')
  }

  protected weighRanks(n: i32): void {
    const each = max(min(i32(f64(n) * this.fraction + 0.5), n >> 1), 1)
    const long = (1 + this.short) / f64(each)
    const short = this.short / f64(each)
    for (let r = 0; r < n; r++) this.byRank[r] = (r < each ? long : 0) - (r >= n - each ? short : 0)
    this.ranking.distribute(this.weights, this.byRank, TIE)
  }
}
