import type { Row } from '../parts/row.js'
import { exponentiate } from './exponentiate.js'
import { OwnRates } from './own-rates.js'

/** w ∝ exp(ηR), with η = √(ln K / V) for each forecaster. */
export class MlEwa extends OwnRates {
  protected override apportion({ columns, count: n }: Row): void {
    const { weights } = this
    for (let i = 0; i < n; i++) weights[i] = this.rates[columns[i]] * this.scores[columns[i]]
    exponentiate(weights, weights, 1, n)
  }

  protected advance(j: number, regret: number, logCount: number): void {
    this.rates[j] = Math.sqrt(logCount / this.squares[j])
    this.scores[j] += regret
  }
}
