import { Matrix } from '../math/matrix'
import { TIE } from '../math/rounding'
import { add, both, isAtMost, isBelow, mul, only } from '../math/simd'
import { Vector, fill, scale } from '../math/vector'
import { Discount } from '../parts/discount'
import { History } from '../parts/history'
import { Row } from '../parts/row'
import { Plan } from '../plan'
import * as state from '../state'

/** For each pair of forecasters, the discounted count of rows on which one had the smaller loss. */
export class Contests {
  /** Row i holds i's wins over each other, a tie counting half, in the units of `discount.weight`. */
  readonly wins: Matrix
  readonly discount: Discount
  private readonly history: History | null
  private readonly scratch: Vector

  constructor(
    plan: Plan,
    private readonly width: i32,
  ) {
    const window = plan.integer('window')
    this.wins = new Matrix(width, width)
    this.discount = new Discount(plan)
    this.history = window > 0 ? new History(width, window, 0) : null
    this.scratch = Vector.zeros(width)
    this.reset()
  }

  reset(): void {
    const history = this.history
    if (history) history.clear()
    this.discount.reset()
    for (let j = 0; j < this.width; j++) fill(this.wins.row(j), 0, this.width)
  }

  add(row: Row, losses: Vector): void {
    const factor = this.discount.advance()
    const history = this.history
    if (factor != 1) {
      for (let j = 0; j < this.width; j++) scale(this.wins.row(j), this.wins.row(j), factor, this.width)
      if (history) history.rescale(factor)
    }
    if (history) {
      // Subtracting is exact without a discount, and with one its rounding is discounted too.
      const oldest = history.oldest
      if (history.isFull) this.count(oldest, oldest.forecasts, -oldest.weight)
      history.push(row, losses, this.discount.weight)
    }
    this.count(row, losses, this.discount.weight)
  }

  visit(): void {
    state.enter('contests')
    this.discount.visit()
    const history = this.history
    if (!history) this.visitWins()
    else {
      history.visit(this.discount.rows, false)
      if (state.has('exact')) {
        state.enter('exact')
        this.visitWins()
        state.leave()
      } else this.countWindow(history)
    }
    state.leave()
  }

  private visitWins(): void {
    for (let j = 0; j < this.width; j++) {
      state.enterItem('forecasters', j)
      state.vector('wins', this.wins.row(j).address, this.width)
      state.leave()
    }
  }

  private countWindow(history: History): void {
    for (let i = 0, entry = history.oldest; i < history.length; i++, entry = entry.next) {
      this.count(entry, entry.forecasts, entry.weight)
    }
  }

  private count(row: Row, losses: Vector, weight: f64): void {
    const n = row.count
    const half = both(weight / 2)
    for (let i = 0; i < n; i++) {
      const byColumn = this.wins.row(row.columns[i])
      const wins = row.gather(byColumn, this.scratch)
      const own = losses.twice(i)
      const ownAtWorst = mul(own, both(1 + TIE))
      for (let j = 0; j < n; j += 2) {
        const hasWon = isBelow(ownAtWorst, losses.pair(j))
        const hasNotLost = isAtMost(own, mul(losses.pair(j), both(1 + TIE)))
        wins.setPair(j, add(wins.pair(j), add(only(hasWon, half), only(hasNotLost, half))))
      }
      row.scatter(byColumn, wins)
    }
  }
}
