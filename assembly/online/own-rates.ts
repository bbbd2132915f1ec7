import { Pair, both, choose, div, isBelow, mul, mulAdd, only, root } from '../math/simd'
import { Vector, least, sum } from '../math/vector'
import { Row } from '../parts/row'
import { Plan } from '../plan'
import { ByColumn } from './by-column'
import { exponentiate } from './exponentiate'
import { RegretRule } from './regret-rule'

/** Below any exponent. */
const EXCLUDED: f64 = -1e300

/** A rule that gives each forecaster a rate η, 0 until it has a regret, and a score Q: w ∝ η exp(ηQ). */
export abstract class OwnRates extends RegretRule {
  protected readonly rates: ByColumn
  protected readonly scores: ByColumn
  private readonly squares: ByColumn

  constructor(plan: Plan, width: i32) {
    super(plan, width)
    this.rates = new ByColumn(width, 0)
    this.scores = new ByColumn(width, 0)
    this.squares = new ByColumn(width, 0)
  }

  visit(): void {
    super.visit()
    this.rates.visit('rates')
    this.scores.visit('scores')
    this.squares.visit('squaredRegrets')
  }

  /** Updates the packed rates and scores. `squares` includes this row's regrets. */
  protected abstract advance(row: Row, regrets: Vector, squares: Vector, rates: Vector, scores: Vector): void

  protected apportion(row: Row): void {
    const n = row.count
    const relative = this.relative
    const rates = this.rates.read(row)
    const scores = this.scores.read(row)
    for (let i = 0; i < n; i += 2) {
      const rate = rates.pair(i)
      relative.setPair(i, choose(isBelow(both(0), rate), mul(rate, scores.pair(i)), both(EXCLUDED)))
    }
    exponentiate(relative, relative, 1, n)
    for (let i = 0; i < n; i += 2) relative.setPair(i, mul(relative.pair(i), rates.pair(i)))
    if (least(rates, n) == 0) this.admitNewcomers(rates, n)
  }

  protected absorb(row: Row, regrets: Vector): void {
    const squares = this.squares.read(row)
    for (let i = 0, n = row.count; i < n; i += 2) {
      squares.setPair(i, mulAdd(regrets.pair(i), regrets.pair(i), squares.pair(i)))
    }
    this.advance(row, regrets, squares, this.rates.read(row), this.scores.read(row))
    this.squares.write(row)
    this.rates.write(row)
    this.scores.write(row)
  }

  protected reset(): void {
    super.reset()
    this.rates.reset()
    this.scores.reset()
    this.squares.reset()
  }

  /** Those without a rate get the average share, which is a weight of 1 / n. */
  private admitNewcomers(rates: Vector, n: i32): void {
    const relative = this.relative
    let known = 0
    for (let i = 0; i < n; i++) known += i32(rates[i] > 0)
    const average = known > 0 ? sum(relative, n) / f64(known) : 1
    for (let i = 0; i < n; i++) if (rates[i] == 0) relative[i] = average
  }
}

/** √(numerator / squares), or 0 where there has been no regret. @inline */
export function rateFrom(numerator: f64, squares: Pair): Pair {
  return only(isBelow(both(0), squares), root(div(both(numerator), squares)))
}
