import { Columns } from '../math/columns'
import { both, lesser, magnitude } from '../math/simd'
import {
  Vector,
  addScaled,
  copy,
  dot,
  largest,
  least,
  shift,
  sum,
  weightedDot,
  weightedMean,
} from '../math/vector'
import { TrainingSet } from './training-set'

/** The second moments of the features and, at position p, the target, over the rows outside one fold. */
export class FoldMoments {
  p: i32 = 0
  /** About the means if there is an intercept, and about zero if not. */
  readonly products: Columns = new Columns()
  readonly variances: Vector
  private readonly means: Vector
  private readonly centred: Columns = new Columns()
  private start: i32 = 0
  private end: i32 = 0
  private range: f64 = 0

  constructor(
    private readonly set: TrainingSet,
    width: i32,
    private readonly hasIntercept: bool,
  ) {
    this.variances = Vector.zeros(width + 1)
    this.means = Vector.zeros(width + 1)
  }

  /** Holds out the rows from `start` up to `end`. */
  load(start: i32, end: i32): void {
    const set = this.set
    const n = set.n
    const p = set.p
    const centred = this.centred.reserve(p + 2, n)
    const products = this.products.reserve(p + 1, p + 1)
    const weights = centred.at(p + 1)
    this.p = p
    this.start = start
    this.end = end
    this.range = largest(set.target, n) - least(set.target, n)
    copy(weights, set.weights, n)
    for (let t = start; t < end; t++) weights[t] = 0
    const mass = sum(weights, n)
    for (let a = 0; a <= p; a++) {
      const values = a < p ? set.feature(a) : set.target
      const column = centred.at(a)
      // Measured from one of its own values, a constant becomes exactly zero.
      const origin = values[(end < n ? n : start) - 1]
      shift(column, values, -origin, n)
      const offset = weightedMean(weights, column, n)
      shift(column, column, -offset, n)
      this.means[a] = origin + offset
      for (let b = 0; b <= a; b++) {
        const covariance = weightedDot(weights, column, centred.at(b), n) / mass
        const product = this.hasIntercept ? covariance : covariance + this.means[a] * this.means[b]
        products.at(a)[b] = product
        products.at(b)[a] = product
        if (b == a) this.variances[a] = covariance
      }
    }
  }

  intercept(weights: Vector): f64 {
    return this.hasIntercept ? this.meanError(weights) : 0
  }

  /**
   * The weighted sum of squared errors on the rows held out. None counts as more than the range of the
   * target, or one wild forecast would choose the penalty alone.
   */
  heldOutLoss(weights: Vector): f64 {
    const centred = this.centred
    const start = this.start
    const count = this.end - start
    const errors = centred.at(this.p + 1)
    shift(errors, centred.at(this.p).from(start), this.hasIntercept ? 0 : this.meanError(weights), count)
    for (let k = 0; k < this.p; k++)
      if (weights[k] != 0) addScaled(errors, centred.at(k).from(start), -weights[k], count)
    for (let i = 0; i < count; i += 2) errors.setPair(i, lesser(magnitude(errors.pair(i)), both(this.range)))
    return weightedDot(this.set.weights.from(start), errors, errors, count)
  }

  private meanError(weights: Vector): f64 {
    return this.means[this.p] - dot(weights, this.means, this.p)
  }
}
