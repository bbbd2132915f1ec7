import { solveSymmetric } from '../math/matrix.js'
import { PERFECT } from '../math/rounding.js'
import type { FoldMoments } from './fold-moments.js'

/** Ridge penalties, as shares of a variance and of a mean square, just enough to make the solution unique. */
const VARIANCE_RIDGE = 1e-9
const LEVEL_RIDGE = 1e-13
/** A pull that beats the penalty by less than this share of its scale is rounding. */
const SLACK = 1e-14
const MOST_SWEEPS = 200

/**
 * Minimises MSE/2 + l1 Σ|w - prior| + l2 Σ(w - prior)²/2 by coordinate descent (Friedman, Hastie and
 * Tibshirani 2010). Between sweeps, the weights that have left the prior are solved for exactly.
 */
export class ElasticNet {
  /** Each solution is the start of the next. */
  readonly weights: number[] = []
  private l1 = 0
  private l2 = 0

  constructor(
    readonly moments: FoldMoments,
    readonly prior: number,
  ) {
    for (let k = 0; k < moments.p; k++) this.weights.push(prior)
  }

  solve(l1: number, l2: number): void {
    this.l1 = l1
    this.l2 = l2
    for (let sweeps = 0; sweeps < MOST_SWEEPS; sweeps++) {
      let isBlocked = true
      while (isBlocked) isBlocked = this.stepActive()
      if (!this.sweep()) return
    }
  }

  /** The covariance of feature k with the errors. */
  covariance(k: number): number {
    const row = this.moments.products[k]
    return row[this.moments.p] - this.weights.reduce((total, weight, j) => total + weight * row[j], 0)
  }

  private ridge(k: number): number {
    return VARIANCE_RIDGE * this.moments.variances[k] + LEVEL_RIDGE * this.moments.products[k][k]
  }

  private curvature(k: number): number {
    return this.moments.products[k][k] + this.ridge(k) + this.l2
  }

  /** Minus the slope of the smooth part of the objective. */
  private pull(k: number): number {
    return this.covariance(k) - this.ridge(k) * this.weights[k] - this.l2 * (this.weights[k] - this.prior)
  }

  /** True if a weight left the prior, returned to it or crossed it. */
  private sweep(): boolean {
    const { weights, prior, l1 } = this
    const { products, p } = this.moments
    let hasChanged = false
    for (let k = 0; k < p; k++) {
      if (!(products[k][k] > PERFECT)) continue
      const gap = weights[k] - prior
      const pull = this.pull(k)
      const slack = SLACK * Math.sqrt(products[k][k]) * Math.sqrt(products[p][p])
      if (gap === 0 && !(Math.abs(pull) - l1 > slack)) continue
      const free = pull + this.curvature(k) * gap
      const side = Math.abs(free) > l1 ? Math.sign(free) : 0
      weights[k] = side === 0 ? prior : weights[k] + (pull - side * l1) / this.curvature(k)
      if (side !== Math.sign(gap)) hasChanged = true
    }
    return hasChanged
  }

  /** A Newton step with the signs held. True if it was cut short where a weight reached the prior. */
  private stepActive(): boolean {
    const { weights, prior, l1 } = this
    const active = weights.map((_, k) => k).filter((k) => weights[k] !== prior)
    if (active.length === 0) return false
    const step = solveSymmetric(
      active.map((k) => active.map((j) => (j === k ? this.curvature(k) : this.moments.products[k][j]))),
      active.map((k) => this.pull(k) - l1 * Math.sign(weights[k] - prior)),
      0,
    )
    if (step === undefined) return false
    let length = 1
    let blocker = -1
    active.forEach((k, a) => {
      const reach = (prior - weights[k]) / step[a]
      if (l1 > 0 && reach > 0 && reach < length) [length, blocker] = [reach, k]
    })
    active.forEach((k, a) => (weights[k] = k === blocker ? prior : weights[k] + length * step[a]))
    return blocker >= 0
  }
}
