import { Indices } from '../math/indices'
import { Matrix } from '../math/matrix'
import { PERFECT } from '../math/rounding'
import { both, mul, mulAdd, sub } from '../math/simd'
import { Triangle } from '../math/triangle'
import { Vector, addScaled, dot, largest, scale, sum } from '../math/vector'
import * as state from '../state'
import { Gram } from './gram'
import { Moments } from './moments'
import { Observation } from './observation'

/** A column with less than this share of its own left after the others is a mix of them. */
const DEPENDENT: f64 = 1e-10
/** Below this share, updating is not trusted to notice that a column has become one. */
const NEARLY_DEPENDENT: f64 = 1e-7

// The roles that follow the members', in the order of the Gram matrix's own variables.
const LEVEL = 0
const TARGET = 1
const ONE = 2

/**
 * Least squares on some of the forecasters, the members. With one of them as the base b,
 *
 *   actual - f_b = intercept + γ (f_b - origin) + Σ w_j (f_j - f_b),  over the other members,
 *
 * so w_b = 1 + γ - Σ w_j, and dropping γ makes the weights sum to one. Where several solutions
 * fit equally well, as with twins, this gives the one nearest to equal weights.
 */
export class LeastSquares {
  readonly members: Indices
  memberCount: i32 = 0
  /** Whether the factors match the Gram matrix as it is now. */
  isCurrent: bool = false
  /** One for each member, then the intercept; after `solve`. */
  readonly solution: Vector
  private base: i32 = 0
  /** Each column's member, or ONE, LEVEL or TARGET; in pivot order, with the target last. */
  private readonly roles: Indices
  private readonly variables: Indices
  /** A column is its variable plus this multiple of the base's deviation. */
  private readonly signs: Vector
  private readonly triangle: Triangle
  private readonly work: Vector
  private readonly withBase: Vector
  private readonly perSize: Vector
  private readonly directions: Matrix

  constructor(
    private readonly gram: Gram,
    private readonly hasIntercept: bool,
    private readonly sumsToOne: bool,
  ) {
    const size = gram.size
    this.members = Indices.ascending(size)
    this.solution = Vector.zeros(size)
    this.roles = Indices.ascending(size)
    this.variables = Indices.ascending(size)
    this.signs = Vector.zeros(size)
    this.triangle = new Triangle(size)
    this.work = Vector.zeros(size)
    this.withBase = Vector.zeros(size)
    this.perSize = Vector.zeros(size)
    this.directions = new Matrix(size, size)
  }

  has(members: Indices, count: i32): bool {
    return count == this.memberCount && this.members.equals(members, count)
  }

  assign(members: Indices, count: i32): void {
    this.members.copyFrom(members, count)
    this.memberCount = count
    this.isCurrent = false
  }

  /** Cholesky's method, taking next the column that the earlier ones explain least. */
  factorise(): void {
    const gram = this.gram
    const triangle = this.triangle
    const unknowns = this.layOutColumns()
    const variables = this.variables
    const signs = this.signs
    const withBase = this.withBase
    const unexplained = this.work
    const base = this.members[this.base]
    const baseSquare = gram.at(base, base)
    for (let c = 0; c <= unknowns; c++) {
      const own = gram.at(variables[c], variables[c])
      const size = own + abs(signs[c]) * baseSquare
      withBase[c] = gram.at(variables[c], base)
      unexplained[c] = size + 2 * signs[c] * withBase[c]
      this.perSize[c] = size > PERFECT ? 1 / size : 0
    }
    triangle.rank = 0
    for (let k = 0; k < unknowns; k++) {
      if (k > 0 || !this.hasIntercept) this.swap(k, this.leastExplained(k, unknowns))
      if (!(unexplained[k] * this.perSize[k] > DEPENDENT)) break
      const row = triangle.upper.row(k)
      const start = (k + 1) & ~1
      gram.gather(row.from(start), variables[k], variables.from(start), unknowns + 1 - start)
      const sign = both(signs[k])
      const cross = both(withBase[k] + signs[k] * baseSquare)
      for (let c = start; c <= unknowns; c += 2) {
        row.setPair(c, mulAdd(cross, signs.pair(c), mulAdd(sign, withBase.pair(c), row.pair(c))))
      }
      const pivot = unexplained[k]
      triangle.eliminate(pivot)
      for (let c = start; c < unknowns; c += 2) {
        unexplained.setPair(c, sub(unexplained.pair(c), mul(mul(row.pair(c), both(pivot)), row.pair(c))))
      }
    }
    this.isCurrent = true
  }

  /** Applies the last change of the moments to the factors, or gives them up. */
  follow(moments: Moments): void {
    this.isCurrent =
      this.isCurrent &&
      !moments.wasRefreshed &&
      this.triangle.rank == this.triangle.columns - 1 &&
      this.update(moments.entering) &&
      (moments.leaving.weight == 0 || this.update(moments.leaving)) &&
      this.isWellConditioned()
  }

  solve(): void {
    const target = this.triangle.columns - 1
    this.express(this.solution, target)
    this.solution[this.base] = this.solution[this.base] + 1
    if (this.triangle.rank < target) this.approachEqualWeights()
  }

  solveAfresh(members: Indices, count: i32): Vector {
    this.assign(members, count)
    this.factorise()
    this.solve()
    return this.solution
  }

  visit(): void {
    const width = this.gram.width
    const triangle = this.triangle
    this.memberCount = i32(state.count('memberCount', this.memberCount, width))
    state.indices('members', this.members.address, this.memberCount, width)
    this.isCurrent = state.count('isCurrent', f64(this.isCurrent), f64(this.memberCount > 0)) == 1
    if (!this.isCurrent) return
    this.base = i32(state.count('base', this.base, this.memberCount - 1))
    triangle.columns = this.memberCount + i32(this.hasIntercept) + i32(!this.sumsToOne)
    triangle.rank = i32(state.count('rank', triangle.rank, triangle.columns - 1))
    state.indices('roles', this.roles.address, triangle.columns, this.memberCount + 3)
    state.vector('pivots', triangle.pivots.address, triangle.rank)
    for (let c = 0; c < triangle.columns; c++) this.setColumn(c, this.roles[c])
    for (let k = 0; k < triangle.rank; k++) {
      triangle.setDiagonal(k)
      state.enterItem('upper', k)
      state.vector('cells', triangle.upper.row(k).from(k + 1).address, triangle.columns - k - 1)
      state.leave()
    }
  }

  /** The best member is the base, since an outlier of the base's would enter every column. */
  private layOutColumns(): i32 {
    const count = this.memberCount
    let leastError = Infinity
    this.base = 0
    for (let m = 0; m < count; m++) {
      const error = this.gram.squaredError(this.members[m])
      if (!(error < leastError)) continue
      leastError = error
      this.base = m
    }
    let c = 0
    if (this.hasIntercept) this.setColumn(c++, count + ONE)
    if (!this.sumsToOne) this.setColumn(c++, count + LEVEL)
    for (let m = 0; m < count; m++) if (m != this.base) this.setColumn(c++, m)
    this.setColumn(c, count + TARGET)
    this.triangle.columns = c + 1
    return c
  }

  private setColumn(c: i32, role: i32): void {
    const special = role - this.memberCount
    this.roles[c] = role
    this.variables[c] = special < 0 ? this.members[role] : this.gram.width + special
    this.signs[c] = special == ONE ? 0 : special == LEVEL ? 1 : -1
  }

  private leastExplained(from: i32, to: i32): i32 {
    const unexplained = this.work
    const perSize = this.perSize
    const shares = this.solution
    for (let c = from & ~1; c < to; c += 2) shares.setPair(c, mul(unexplained.pair(c), perSize.pair(c)))
    const most = largest(shares.from(from), to - from)
    let best = from
    while (best < to - 1 && shares[best] != most) best++
    return best
  }

  private swap(a: i32, b: i32): void {
    this.roles.swap(a, b)
    this.variables.swap(a, b)
    this.signs.swap(a, b)
    this.work.swap(a, b)
    this.withBase.swap(a, b)
    this.perSize.swap(a, b)
    this.triangle.swapColumns(a, b)
  }

  private update(observation: Observation): bool {
    const values = observation.byVariable
    const base = values[this.members[this.base]]
    const z = this.work
    const columns = this.triangle.columns
    const variables = this.variables
    const signs = this.signs
    for (let c = 0; c < columns; c++) z[c] = values[variables[c]] + signs[c] * base
    z[columns] = 0
    return this.triangle.update(z, observation.weight)
  }

  private isWellConditioned(): bool {
    const gram = this.gram
    const base = this.members[this.base]
    const baseSquare = gram.row(base)[base]
    for (let c = 0; c < this.triangle.rank; c++) {
      const v = this.variables[c]
      const size = gram.row(v)[v] + abs(this.signs[c]) * baseSquare
      if (!(this.triangle.pivots[c] > NEARLY_DEPENDENT * size)) return false
    }
    return true
  }

  /** Regresses a column on the independent ones, and writes the result as weights and intercept. */
  private express(out: Vector, column: i32): void {
    const count = this.memberCount
    const rank = this.triangle.rank
    const coefficients = this.work
    this.triangle.solve(coefficients, column)
    for (let m = 0; m < count + 3; m++) out[m] = 0
    for (let c = 0; c < rank; c++) out[this.roles[c]] = coefficients[c]
    out[this.roles[column]] = -1
    const gamma = out[count + LEVEL]
    out[this.base] = gamma - sum(out, count)
    out[count] = out[count + ONE] - gamma * this.gram.origin
  }

  /** Each dependent column gives a direction in which the weights move without changing the fit. */
  private approachEqualWeights(): void {
    const count = this.memberCount
    const rank = this.triangle.rank
    const solution = this.solution
    for (let d = 0; rank + d < this.triangle.columns - 1; d++) {
      const direction = this.directions.row(d)
      this.express(direction, rank + d)
      for (let e = 0; e < d; e++) {
        const earlier = this.directions.row(e)
        addScaled(direction, earlier, -dot(direction, earlier, count), count + 1)
      }
      scale(direction, direction, 1 / sqrt(dot(direction, direction, count)), count + 1)
      const excess = dot(direction, solution, count) - sum(direction, count) / f64(count)
      addScaled(solution, direction, -excess, count + 1)
    }
  }
}
