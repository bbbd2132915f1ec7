import { Combiner } from '../combiners/combiner'
import { cutByPercent, weighByCut } from '../combiners/trimmed'
import { Ranking } from '../math/ranking'
import { TIE, snap } from '../math/rounding'
import { Vector, least } from '../math/vector'
import { Loss, lossKindOf } from '../parts/loss'
import { Record } from '../parts/record'
import { Row } from '../parts/row'
import { Plan } from '../plan'

/** The whole percentages from 0 to 50. */
const CANDIDATES = 51

/** The trimmed or winsorised mean, at the least percentage with the best record. */
export class AutoTrimmed extends Combiner {
  private readonly isWinsorized: bool
  private readonly loss: Loss
  private readonly record: Record
  private readonly candidates: Row = new Row(CANDIDATES)
  private readonly ranking: Ranking
  private readonly scratch: Vector

  constructor(plan: Plan, width: i32) {
    super(width)
    this.isWinsorized = plan.is('method', 'winsorized-auto')
    this.loss = new Loss(lossKindOf(plan), plan, width)
    this.record = new Record(plan, CANDIDATES)
    this.ranking = new Ranking(width)
    this.scratch = Vector.zeros(width)
  }

  visit(): void {
    this.record.visit('record')
    this.loss.visit()
  }

  protected weigh(row: Row): void {
    if (this.record.read(this.candidates) == 0) {
      this.weighEqually(row)
      return
    }
    const means = this.record.means
    const bound = least(means, CANDIDATES) * (1 + TIE)
    let percent = 0
    while (percent < CANDIDATES - 1 && means[percent] > bound) percent++
    this.isEstimated = true
    weighByCut(this.scratch, row.count, cutByPercent(row.count, percent), this.isWinsorized)
    this.ranking.sort(row.forecasts, row.count)
    this.ranking.distribute(this.weights, this.scratch, 0)
  }

  protected learn(row: Row): void {
    const n = row.count
    this.loss.observe(row)
    const byCut = this.loss.evaluate(this.errorsByCut(row), (n + 1) >> 1, row.actual)
    const byPercent = this.candidates.forecasts
    for (let percent = 0; percent < CANDIDATES; percent++)
      byPercent[percent] = byCut[cutByPercent(n, percent)]
    this.record.add(this.candidates, byPercent)
  }

  protected reset(): void {
    this.record.reset()
    this.loss.reset()
  }

  /** Sums from the middle outwards, so that every cut costs one pass and no outlier is subtracted. */
  private errorsByCut(row: Row): Vector {
    const n = row.count
    const ranking = this.ranking
    ranking.sort(row.errors(), n)
    let total: f64 = 0
    for (let cut = (n - 1) >> 1; cut >= 0; cut--) {
      const ends = ranking.valueAt(cut) + ranking.valueAt(n - 1 - cut)
      total += n - 2 * cut == 1 ? ends / 2 : ends
      const error = this.isWinsorized ? (total + f64(cut) * ends) / f64(n) : total / f64(n - 2 * cut)
      this.scratch[cut] = snap(error, row.actual)
    }
    return this.scratch
  }
}
