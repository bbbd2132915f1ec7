import { TIE } from '../math/rounding'
import { add, both, div, greater, isBelow, magnitude, mul, only, square } from '../math/simd'
import { Vector, fill, largest } from '../math/vector'
import { Row } from '../parts/row'
import { Plan } from '../plan'
import * as state from '../state'
import { ByColumn } from './by-column'
import { RegretRule } from './regret-rule'

/** ML-Poly (Gaillard, Stoltz and van Erven 2014): w ∝ max(R, 0) / (V + the largest r²). */
export class MlPol extends RegretRule {
  private readonly totals: ByColumn
  private readonly squares: ByColumn
  private readonly latestSquares: Vector
  private largestSquare: f64 = 0

  constructor(plan: Plan, width: i32) {
    super(plan, width)
    this.totals = new ByColumn(width, 0)
    this.squares = new ByColumn(width, 0)
    this.latestSquares = Vector.zeros(width)
  }

  visit(): void {
    super.visit()
    this.totals.visit('regrets')
    this.squares.visit('squaredRegrets')
    this.largestSquare = state.number('largestSquare', this.largestSquare)
  }

  protected apportion(row: Row): void {
    const n = row.count
    const relative = this.relative
    const totals = this.totals.read(row)
    if (!(largest(totals, n) > 0)) {
      fill(relative, 1, n)
      return
    }
    const squares = this.squares.read(row)
    const largestSquare = both(this.largestSquare)
    for (let i = 0; i < n; i += 2) {
      relative.setPair(i, div(greater(totals.pair(i), both(0)), add(squares.pair(i), largestSquare)))
    }
  }

  protected absorb(row: Row, regrets: Vector): void {
    const n = row.count
    const totals = this.totals.read(row)
    const squares = this.squares.read(row)
    const latestSquares = this.latestSquares
    for (let i = 0; i < n; i += 2) {
      const regret = regrets.pair(i)
      const total = add(totals.pair(i), regret)
      // What rounding leaves of regrets that cancel could otherwise take all the weight.
      totals.setPair(i, only(isBelow(mul(magnitude(regret), both(TIE)), magnitude(total)), total))
      latestSquares.setPair(i, square(regret))
      squares.setPair(i, add(squares.pair(i), square(regret)))
    }
    this.largestSquare = max(this.largestSquare, largest(latestSquares, n))
    this.totals.write(row)
    this.squares.write(row)
  }

  protected reset(): void {
    super.reset()
    this.totals.reset()
    this.squares.reset()
    this.largestSquare = 0
  }
}
