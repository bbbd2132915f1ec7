import { Proportional } from '../combiners/combiner'
import { Indices } from '../math/indices'
import { Matrix } from '../math/matrix'
import { TIE } from '../math/rounding'
import { add, both, mulAdd, sub } from '../math/simd'
import { Vector, addScaled, copy, dot, fill, least, markAtMost, sum } from '../math/vector'
import { Row } from '../parts/row'
import { Plan } from '../plan'
import { Moments } from '../regression/moments'

/** Forward selection with replacement (Caruana and others 2004), on the sums of products of errors. */
export class Greedy extends Proportional {
  private readonly steps: i32
  private readonly moments: Moments
  /** The columns of those present who have a record. The fields below are indexed like it. */
  private readonly members: Indices
  private readonly products: Matrix
  private readonly squaredErrors: Vector
  /** How often each has been picked, and `products` times that. */
  private readonly picks: Vector
  private readonly overlaps: Vector
  private readonly bestPicks: Vector
  private readonly scratch: Vector

  constructor(plan: Plan, width: i32) {
    super(width)
    this.steps = plan.integer('steps')
    this.moments = new Moments(plan, width, false)
    this.members = Indices.ascending(width)
    this.products = new Matrix(width, width)
    this.squaredErrors = Vector.zeros(width)
    this.picks = Vector.zeros(width)
    this.overlaps = Vector.zeros(width)
    this.bestPicks = Vector.zeros(width)
    this.scratch = Vector.zeros(width)
  }

  visit(): void {
    this.moments.visit()
  }

  protected shares(row: Row): Vector | null {
    const counts = this.moments.counts
    const columns = row.columns
    let n = 0
    for (let i = 0; i < row.count; i++) if (counts[columns[i]] > 0) this.members[n++] = columns[i]
    if (n == 0) return null
    this.setProducts(n)
    this.select(n)
    for (let i = 0, m = 0; i < row.count; i++)
      this.weights[i] = counts[columns[i]] > 0 ? this.bestPicks[m++] : 0
    return this.weights
  }

  protected learn(row: Row): void {
    this.moments.add(row)
  }

  protected reset(): void {
    this.moments.reset()
  }

  /** An error is the residual less the forecaster's deviation. */
  private setProducts(n: i32): void {
    const gram = this.moments.gram
    const withResidual = this.scratch
    gram.gather(withResidual, gram.residual, this.members, n)
    for (let a = 0; a < n; a++) {
      const products = this.products.row(a)
      const common = both(gram.at(gram.residual, gram.residual) - withResidual[a])
      gram.gather(products, this.members[a], this.members, n)
      for (let b = 0; b < n; b += 2)
        products.setPair(b, add(sub(products.pair(b), withResidual.pair(b)), common))
      this.squaredErrors[a] = products[a]
    }
  }

  /** Leaves in `bestPicks` the earliest ensemble with the least error. */
  private select(n: i32): void {
    const gram = this.moments.gram
    const tolerance = TIE * (gram.at(gram.residual, gram.residual) + abs(least(this.squaredErrors, n)))
    fill(this.picks, 0, n)
    fill(this.overlaps, 0, n)
    fill(this.bestPicks, 1, n)
    let leastError: f64 = Infinity
    for (let size: f64 = 1; size <= f64(this.steps); size++) {
      this.pick(n, tolerance * size * size)
      const error = dot(this.picks, this.overlaps, n) / (size * size)
      if (error < leastError - tolerance) {
        leastError = error
        copy(this.bestPicks, this.picks, n)
      }
    }
  }

  /** Adds whoever raises the squared sum of errors least. Those tied share the pick. */
  private pick(n: i32, tolerance: f64): void {
    const rises = this.scratch
    const overlaps = this.overlaps
    const squaredErrors = this.squaredErrors
    for (let a = 0; a < n; a += 2) rises.setPair(a, mulAdd(overlaps.pair(a), both(2), squaredErrors.pair(a)))
    const isPicked = rises
    markAtMost(isPicked, rises, least(rises, n) + tolerance, n)
    const share = 1 / sum(isPicked, n)
    addScaled(this.picks, isPicked, share, n)
    for (let a = 0; a < n; a++) if (isPicked[a] > 0) addScaled(overlaps, this.products.row(a), share, n)
  }
}
