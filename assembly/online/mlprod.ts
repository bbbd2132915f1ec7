import { log2 } from '../math/exp'
import { add, both, div, greater, isBelow, lesser, magnitude, mul, mulAdd, only } from '../math/simd'
import { Vector } from '../math/vector'
import { Row } from '../parts/row'
import { Plan } from '../plan'
import { ByColumn } from './by-column'
import { OwnRates, rateFrom } from './own-rates'
import { LARGEST_REGRET } from './regrets'

/** Adapt-ML-Prod (Gaillard, Stoltz and van Erven 2014). The score is the log weight over the rate. */
export class MlProd extends OwnRates {
  private readonly offset: f64
  private readonly peaks: ByColumn

  constructor(plan: Plan, width: i32) {
    super(plan, width)
    this.offset = plan.number('offset')
    this.peaks = new ByColumn(width, 0)
  }

  visit(): void {
    super.visit()
    this.peaks.visit('largestRegrets')
  }

  protected advance(row: Row, regrets: Vector, squares: Vector, rates: Vector, scores: Vector): void {
    const unit = this.regrets.unit
    if (unit == 0) return
    const offset = both(min(this.offset / unit / unit, LARGEST_REGRET * LARGEST_REGRET))
    const logCount = this.logCount
    const peaks = this.peaks.read(row)
    for (let i = 0, n = row.count; i < n; i += 2) {
      const regret = regrets.pair(i)
      const peak = greater(peaks.pair(i), magnitude(regret))
      const isKnown = isBelow(both(0), peak)
      const rate = lesser(div(both(0.5), peak), rateFrom(logCount, add(squares.pair(i), offset)))
      const gain = div(mul(log2(mulAdd(rate, regret, both(1))), both(Math.LN2)), rate)
      peaks.setPair(i, peak)
      rates.setPair(i, only(isKnown, rate))
      scores.setPair(i, add(scores.pair(i), only(isKnown, gain)))
    }
    this.peaks.write(row)
  }

  protected reset(): void {
    super.reset()
    this.peaks.reset()
  }
}
