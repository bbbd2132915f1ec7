import { snapPair } from '../math/rounding'
import { add, both, greater, isBelow, laneSum, lesser, mul, mulAdd, only, sub } from '../math/simd'
import { Vector, copy, dot, fill, sum } from '../math/vector'
import { Row } from '../parts/row'
import { Plan } from '../plan'
import * as state from '../state'
import { ByColumn } from './by-column'
import { RegretRule } from './regret-rule'

/** No regret exceeds twice the gradient's length, unless that length has underflowed. */
const LONGEST_STEP: f64 = 2

/** Projected gradient descent (Zinkevich 2003). Those present keep their total weight. */
export class Ogd extends RegretRule {
  private readonly alpha: f64
  private readonly isCentred: bool
  private readonly held: ByColumn
  private readonly point: Vector
  private longestGradient: f64 = 0

  constructor(plan: Plan, width: i32) {
    super(plan, width)
    this.alpha = plan.number('alpha')
    this.isCentred = plan.flag('centred')
    this.held = new ByColumn(width, 1)
    this.point = Vector.zeros(width)
  }

  visit(): void {
    super.visit()
    this.held.visit('weights')
    this.longestGradient = state.number('longestGradient', this.longestGradient)
  }

  protected apportion(row: Row): void {
    const held = this.held.read(row)
    if (sum(held, row.count) > 0) copy(this.relative, held, row.count)
    else fill(this.relative, 1, row.count)
  }

  protected absorb(row: Row, regrets: Vector): void {
    const n = row.count
    const point = this.point
    const held = this.held.read(row)
    const mass = sum(held, n)
    this.longestGradient = max(this.longestGradient, this.gradientLength(row))
    if (mass == 0 || this.longestGradient == 0) return
    // The regrets are minus the gradient, plus a constant that the projection removes.
    const slowing = this.alpha == 0.5 ? 1 / sqrt(this.rows) : Math.pow(this.rows, -this.alpha)
    const rate = both(slowing * min(this.regrets.unit / this.longestGradient, LONGEST_STEP))
    for (let i = 0; i < n; i += 2) {
      const step = lesser(greater(mul(rate, regrets.pair(i)), both(-LONGEST_STEP)), both(LONGEST_STEP))
      point.setPair(i, mulAdd(step, both(mass), held.pair(i)))
    }
    const threshold = both(simplexThreshold(point, n, mass))
    for (let i = 0; i < n; i += 2) held.setPair(i, greater(sub(point.pair(i), threshold), both(0)))
    this.held.write(row)
  }

  protected reset(): void {
    super.reset()
    this.held.reset()
    this.longestGradient = 0
  }

  private gradientLength(row: Row): f64 {
    const n = row.count
    const offsets = this.point
    const origin = this.isCentred ? row.mean() : 0
    const forecasts = row.forecasts
    for (let i = 0; i < n; i += 2) offsets.setPair(i, snapPair(sub(forecasts.pair(i), both(origin)), origin))
    return abs(this.regrets.slope) * sqrt(dot(offsets, offsets, n))
  }
}

/** The θ at which max(x − θ, 0) sums to `mass`, without sorting (Michelot 1986). */
function simplexThreshold(x: Vector, n: i32, mass: f64): f64 {
  let count = f64(n)
  let threshold = (sum(x, n) - mass) / count
  x[n] = -Infinity
  for (;;) {
    let total = both(0)
    let above = both(0)
    for (let i = 0; i < n; i += 2) {
      const isAbove = isBelow(both(threshold), x.pair(i))
      total = add(total, only(isAbove, x.pair(i)))
      above = add(above, only(isAbove, both(1)))
    }
    if (laneSum(above) >= count || laneSum(above) == 0) break
    count = laneSum(above)
    threshold = (laneSum(total) - mass) / count
  }
  return threshold
}
