import { add, mul } from '../math/simd'
import { Vector } from '../math/vector'
import { Row } from '../parts/row'
import { exponentiate } from './exponentiate'
import { OwnRates, rateFrom } from './own-rates'

/** w ∝ exp(ηR), with η = √(ln K / V) for each forecaster. */
export class MlEwa extends OwnRates {
  protected apportion(row: Row): void {
    const relative = this.relative
    const rates = this.rates.read(row)
    const scores = this.scores.read(row)
    for (let i = 0, n = row.count; i < n; i += 2) relative.setPair(i, mul(rates.pair(i), scores.pair(i)))
    exponentiate(relative, relative, 1, row.count)
  }

  protected advance(row: Row, regrets: Vector, squares: Vector, rates: Vector, scores: Vector): void {
    const logCount = this.logCount
    for (let i = 0, n = row.count; i < n; i += 2) {
      rates.setPair(i, rateFrom(logCount, squares.pair(i)))
      scores.setPair(i, add(scores.pair(i), regrets.pair(i)))
    }
  }
}
