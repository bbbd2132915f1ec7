import { OwnRates } from './own-rates.js'

/** Bernstein online aggregation (Wintenberger 2017), with the rate of opera 1.2.2. */
export class Boa extends OwnRates {
  protected advance(j: number, regret: number): void {
    this.rates[j] = 1 / Math.sqrt(2.2 * this.squares[j])
    this.scores[j] += regret - this.rates[j] * regret * regret
  }
}
