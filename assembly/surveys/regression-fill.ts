import { snap } from '../math/rounding'
import { both, div, greater, isBelow, lesser, mul, only } from '../math/simd'
import { Vector, fill, multiply } from '../math/vector'
import { History } from '../parts/history'
import { Record } from '../parts/record'
import { Row } from '../parts/row'
import { Plan } from '../plan'
import * as state from '../state'
import { Fill } from './fill'

/**
 * The row's mean + β × the sum of the forecaster's latest deviations from it (Zhao, section 4).
 * Stand-ins feed later sums, so |β| is held to 1 / lags: beyond that a gap would grow without bound.
 */
export class RegressionFill extends Fill {
  private readonly deviations: History
  private readonly products: Record
  private readonly squares: Record
  /** By column: the regressor for the next row. */
  private readonly recent: Vector
  private readonly gathered: Vector
  private readonly values: Vector
  private readonly everyone: Row

  constructor(plan: Plan, width: i32) {
    super(width, 1)
    this.deviations = new History(width, plan.integer('lags'), 0)
    this.products = new Record(plan, width)
    this.squares = new Record(plan, width)
    this.recent = Vector.zeros(width)
    this.gathered = Vector.zeros(width)
    this.values = Vector.zeros(width)
    this.everyone = new Row(width)
  }

  learn(row: Row, filled: Row): void {
    const mean = row.mean()
    const values = this.values
    const recent = row.gather(this.recent, this.gathered)
    multiply(values, recent, this.deviationsFrom(mean, row), row.count)
    this.products.add(row, values)
    multiply(values, recent, recent, row.count)
    this.squares.add(row, values)
    this.deviations.push(filled, this.deviationsFrom(mean, filled), 1)
    this.refresh()
  }

  reset(): void {
    this.deviations.clear()
    this.products.reset()
    this.squares.reset()
    this.refresh()
  }

  visit(): void {
    this.products.visit('products')
    this.squares.visit('squares')
    state.enter('deviations')
    this.deviations.visit(this.squares.discount.rows, false)
    state.leave()
    this.refresh()
  }

  private deviationsFrom(mean: f64, row: Row): Vector {
    const out = this.values
    for (let i = 0, n = row.count; i < n; i++) out[i] = snap(row.forecasts[i] - mean, mean)
    return out
  }

  private refresh(): void {
    const recent = this.recent
    fill(recent, 0, this.width)
    let entry = this.deviations.oldest
    for (let s = 0; s < this.deviations.length; s++, entry = entry.next) {
      for (let i = 0, n = entry.count; i < n; i++) {
        const j = entry.columns[i]
        recent[j] = recent[j] + entry.forecasts[i]
      }
    }
    this.products.read(this.everyone)
    this.squares.read(this.everyone)
    const bound = 1 / f64(this.deviations.window)
    for (let j = 0, width = this.width; j < width; j += 2) {
      const square = this.squares.means.pair(j)
      const slope = only(isBelow(both(0), square), div(this.products.means.pair(j), square))
      this.offsets.setPair(j, mul(greater(lesser(slope, both(bound)), both(-bound)), recent.pair(j)))
    }
  }
}
