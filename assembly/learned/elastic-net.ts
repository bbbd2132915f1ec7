import { Cholesky } from '../math/cholesky'
import { Indices } from '../math/indices'
import { PERFECT } from '../math/rounding'
import { Vector, dot, fill } from '../math/vector'
import { FoldMoments } from './fold-moments'

/** Ridge penalties, as shares of a variance and of a mean square, just enough to make the solution unique. */
const VARIANCE_RIDGE: f64 = 1e-9
const LEVEL_RIDGE: f64 = 1e-13
/** A pull that beats the penalty by less than this share of its scale is rounding. */
const SLACK: f64 = 1e-14
const MOST_SWEEPS = 200

/**
 * Minimises MSE/2 + l1 Σ|w - prior| + l2 Σ(w - prior)²/2 by coordinate descent (Friedman, Hastie and
 * Tibshirani 2010). Forecasts are so correlated that descent alone takes thousands of sweeps, so
 * between sweeps the weights that have left the prior are solved for exactly.
 */
export class ElasticNet {
  /** Each solution is the start of the next. */
  readonly weights: Vector
  private prior: f64 = 0
  private l1: f64 = 0
  private l2: f64 = 0
  private readonly active: Indices
  private readonly step: Vector
  private readonly cholesky: Cholesky = new Cholesky()

  constructor(
    private readonly moments: FoldMoments,
    width: i32,
  ) {
    this.weights = Vector.zeros(width)
    this.active = Indices.ascending(width)
    this.step = Vector.zeros(width)
  }

  /** To be called whenever the moments have changed. */
  start(prior: f64): void {
    this.prior = prior
    fill(this.weights, prior, this.moments.p)
    this.cholesky.start(this.moments.p)
  }

  solve(l1: f64, l2: f64): void {
    if (l2 != this.l2) this.cholesky.size = 0
    this.l1 = l1
    this.l2 = l2
    for (let sweeps = 0; sweeps < MOST_SWEEPS; sweeps++) {
      let isBlocked = true
      while (isBlocked) isBlocked = this.stepActive()
      if (!this.sweep()) return
    }
  }

  /** The covariance of feature k with the errors. */
  covariance(k: i32): f64 {
    const row = this.moments.products.at(k)
    return row[this.moments.p] - dot(row, this.weights, this.moments.p)
  }

  private ridge(k: i32): f64 {
    return VARIANCE_RIDGE * this.moments.variances[k] + LEVEL_RIDGE * this.moments.products.at(k)[k]
  }

  /** Minus the slope of the smooth part of the objective. */
  private pull(k: i32): f64 {
    const weight = this.weights[k]
    return this.covariance(k) - this.ridge(k) * weight - this.l2 * (weight - this.prior)
  }

  /** True if a weight left the prior, returned to it or crossed it. */
  private sweep(): bool {
    const products = this.moments.products
    const p = this.moments.p
    let hasChanged = false
    for (let k = 0; k < p; k++) {
      const square = products.at(k)[k]
      if (!(square > PERFECT)) continue
      const curvature = square + this.ridge(k) + this.l2
      const gap = this.weights[k] - this.prior
      const pull = this.pull(k)
      if (gap == 0 && !(abs(pull) - this.l1 > SLACK * sqrt(square) * sqrt(products.at(p)[p]))) continue
      const free = pull + curvature * gap
      const isAway = abs(free) > this.l1
      this.weights[k] = isAway ? this.weights[k] + (pull - copysign(this.l1, free)) / curvature : this.prior
      if (!isAway || gap == 0 || gap > 0 != free > 0) hasChanged = true
    }
    return hasChanged
  }

  /** A Newton step with the signs held. True if it was cut short where a weight reached the prior. */
  private stepActive(): bool {
    const weights = this.weights
    const active = this.active
    const step = this.step
    const count = this.factorise()
    for (let a = 0; a < count; a++)
      step[a] = this.pull(active[a]) - copysign(this.l1, weights[active[a]] - this.prior)
    this.cholesky.solve(step)
    let length: f64 = 1
    let blocker = -1
    for (let a = 0; a < count && this.l1 > 0; a++) {
      const reach = (this.prior - weights[active[a]]) / step[a]
      if (reach > 0 && reach < length) {
        length = reach
        blocker = active[a]
      }
    }
    for (let a = 0; a < count; a++) weights[active[a]] = weights[active[a]] + length * step[a]
    if (blocker >= 0) weights[blocker] = this.prior
    return blocker >= 0
  }

  /** Lists the active features, and keeps as much of the last factor as still applies. */
  private factorise(): i32 {
    const cholesky = this.cholesky
    const active = this.active
    let count = 0
    for (let k = 0; k < this.moments.p; k++) {
      if (this.weights[k] == this.prior) continue
      if (count >= cholesky.size || active[count] != k) {
        cholesky.size = count
        active[count] = k
        const row = cholesky.next
        for (let a = 0; a <= count; a++) row[a] = this.moments.products.at(k)[active[a]]
        row[count] = row[count] + this.ridge(k) + this.l2
        cholesky.append(0)
      }
      count = min(count + 1, cholesky.size)
    }
    cholesky.size = count
    return count
  }
}
