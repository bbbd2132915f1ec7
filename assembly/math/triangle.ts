import { Matrix } from './matrix'
import { both, mul, mulAdd, sub } from './simd'
import { Vector, dot, fill } from './vector'

// An update that changes a pivot by more than these ratios loses digits.
const STEEPEST_FALL: f64 = 1e-2
const STEEPEST_RISE: f64 = 1e4

/**
 * The factors of A = UᵀDU, with U unit upper triangular. U may have more columns than A: they
 * carry right-hand sides along. Loops start on an even column, so that a pair is loaded exactly
 * as it was stored; the cell left of an odd diagonal is therefore kept at 0.
 */
export class Triangle {
  readonly upper: Matrix
  readonly pivots: Vector
  rank: i32 = 0
  columns: i32 = 0
  private readonly multipliers: Vector

  constructor(capacity: i32) {
    // Elimination works on blocks of eight columns.
    this.upper = new Matrix(capacity, capacity + 8)
    this.pivots = Vector.zeros(capacity)
    this.multipliers = Vector.zeros(capacity)
  }

  /** Row `rank` holds that row of A, from its diagonal on: turns it into the next row of U. */
  eliminate(pivot: f64): void {
    const k = this.rank++
    const upper = this.upper
    const row = upper.row(k)
    const multipliers = this.multipliers
    this.setDiagonal(k)
    const pivots = this.pivots
    const stride = upper.stride
    const top = upper.row(0)
    for (let i = 0; i < k; i++) multipliers[i] = top[i * stride + k] * pivots[i]
    const perPivot = both(1 / pivot)
    for (let j = k & ~1; j < this.columns; j += 8) {
      let a = row.pair(j)
      let b = row.pair(j + 2)
      let c = row.pair(j + 4)
      let d = row.pair(j + 6)
      for (let i = 0, above = top.from(j); i < k; i++, above = above.from(stride)) {
        const multiplier = multipliers.twice(i)
        a = sub(a, mul(multiplier, above.pair(0)))
        b = sub(b, mul(multiplier, above.pair(2)))
        c = sub(c, mul(multiplier, above.pair(4)))
        d = sub(d, mul(multiplier, above.pair(6)))
      }
      row.setPair(j, mul(a, perPivot))
      row.setPair(j + 2, mul(b, perPivot))
      row.setPair(j + 4, mul(c, perPivot))
      row.setPair(j + 6, mul(d, perPivot))
    }
    this.setDiagonal(k)
    this.pivots[k] = pivot
  }

  /** Also clears the row's margins. */
  setDiagonal(k: i32): void {
    const row = this.upper.row(k)
    row[k & ~1] = 0
    row[k] = 1
    fill(row.from(this.columns), 0, 8)
  }

  swapColumns(a: i32, b: i32): void {
    const stride = this.upper.stride
    for (let i = this.rank, row = this.upper.row(0); i > 0; i--, row = row.from(stride)) row.swap(a, b)
  }

  /**
   * A += weight × zzᵀ, for a weight of either sign, by method C1 of Gill, Golub, Murray and
   * Saunders (1974). Overwrites z. False if the factors can no longer be trusted.
   */
  update(z: Vector, weight: f64): bool {
    const pivots = this.pivots
    const columns = this.columns
    let t = 1 / weight
    for (let i = 0; i < this.rank; i++) {
      const lead = z.twice(i)
      const perPivot = z[i] / pivots[i]
      const next = t + z[i] * perPivot
      const growth = next / t
      if (!(growth > STEEPEST_FALL && growth < STEEPEST_RISE)) return false
      pivots[i] = pivots[i] * growth
      const gain = both(perPivot / next)
      const row = this.upper.row(i)
      for (let j = (i + 1) & ~1; j < columns; j += 2) {
        const rest = sub(z.pair(j), mul(lead, row.pair(j)))
        z.setPair(j, rest)
        row.setPair(j, mulAdd(gain, rest, row.pair(j)))
      }
      t = next
    }
    return true
  }

  /** The coefficients of a column past `rank` on the columns before it. */
  solve(out: Vector, column: i32): void {
    const rank = this.rank
    let i = rank - 1
    if (rank & 1) out[i] = this.upper.row(i--)[column]
    // Two rows at a time, so that each pair of `out` is stored whole.
    for (; i > 0; i -= 2) {
      const low = this.upper.row(i)
      const high = this.upper.row(i - 1)
      const solved = out.from(i + 1)
      const second = low[column] - dot(low.from(i + 1), solved, rank - i - 1)
      const first = high[column] - dot(high.from(i + 1), solved, rank - i - 1) - high[i] * second
      out.setPair(i - 1, f64x2(first, second))
    }
  }
}
