import { add, mul, square, sub } from '../math/simd'
import { Vector } from '../math/vector'
import { Row } from '../parts/row'
import { OwnRates, rateFrom } from './own-rates'

/** Bernstein online aggregation (Wintenberger 2017), with the rate of opera 1.2.2: η = 1 / √(2.2 V). */
export class Boa extends OwnRates {
  protected advance(row: Row, regrets: Vector, squares: Vector, rates: Vector, scores: Vector): void {
    for (let i = 0, n = row.count; i < n; i += 2) {
      const rate = rateFrom(1 / 2.2, squares.pair(i))
      const regret = regrets.pair(i)
      rates.setPair(i, rate)
      scores.setPair(i, add(scores.pair(i), sub(regret, mul(rate, square(regret)))))
    }
  }
}
