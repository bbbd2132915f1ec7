import type { PlanOf } from '../../../methods/catalogue.js'
import type { StateVisitor } from '../../state.js'
import { OwnRates } from './own-rates.js'
import { LARGEST_REGRET } from './regrets.js'

/** Adapt-ML-Prod (Gaillard, Stoltz and van Erven 2014). The score is the log weight over the rate. */
export class MlProd extends OwnRates<PlanOf<'mlprod'>> {
  private readonly peaks = new Float64Array(this.width)

  override visit(state: StateVisitor): void {
    super.visit(state)
    state.vector('largestRegrets', this.peaks)
  }

  protected advance(j: number, regret: number, logCount: number): void {
    const { unit } = this.regrets
    const offset = Math.min(this.plan.offset / unit / unit, LARGEST_REGRET * LARGEST_REGRET)
    this.peaks[j] = Math.max(this.peaks[j], Math.abs(regret))
    const rate = Math.min(1 / (2 * this.peaks[j]), Math.sqrt(logCount / (offset + this.squares[j])))
    this.rates[j] = rate
    this.scores[j] += Math.log1p(rate * regret) / rate
  }
}
