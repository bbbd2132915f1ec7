import { Indices } from '../math/indices'
import { Matrix } from '../math/matrix'
import { Vector, fill } from '../math/vector'

/**
 * Weighted sums of products, lower triangle only. The variables are each forecaster's deviation
 * from the row's centre, then `level`, `residual` and `one`. Working in deviations keeps a level
 * of 1e9 from swamping the differences, and makes an absent forecaster a zero that costs nothing.
 */
export class Gram {
  /** The row's centre, less `origin`. */
  readonly level: i32
  /** The actual, less the row's centre. */
  readonly residual: i32
  readonly one: i32
  readonly size: i32
  origin: f64 = 0
  private readonly cells: Matrix

  constructor(readonly width: i32) {
    this.level = width
    this.residual = width + 1
    this.one = width + 2
    this.size = width + 3
    this.cells = new Matrix(width + 3, width + 3)
    this.clear()
  }

  /** Entries 0 to v are valid. */
  @inline row(v: i32): Vector {
    return this.cells.row(v)
  }

  @inline at(v: i32, w: i32): f64 {
    return this.row(max(v, w))[min(v, w)]
  }

  @inline put(v: i32, w: i32, value: f64): void {
    this.row(max(v, w))[min(v, w)] = value
  }

  /** out[c] = at(v, others[c]) */
  gather(out: Vector, v: i32, others: Indices, n: i32): void {
    const row = this.row(v)
    const column = this.row(0).from(v)
    const stride = this.cells.stride
    for (let c = 0; c < n; c++) {
      const w = others[c]
      out[c] = load<f64>(select(row.from(w).address, column.from(w * stride).address, w <= v))
    }
  }

  /** this = a × first + b × second, for some forecasters and the three shared variables. */
  blend(first: Gram, a: f64, second: Gram, b: f64, members: Indices, count: i32): void {
    this.origin = first.origin
    for (let i = 0; i < count + 3; i++) {
      const v = i < count ? members[i] : this.width + i - count
      for (let k = 0; k <= i; k++) {
        const w = k < count ? members[k] : this.width + k - count
        this.row(v)[w] = a * first.row(v)[w] + b * second.row(v)[w]
      }
    }
  }

  /** Forecaster j's sum of squared errors. */
  squaredError(j: i32): f64 {
    return this.at(j, j) - 2 * this.at(this.residual, j) + this.at(this.residual, this.residual)
  }

  clear(): void {
    for (let v = 0; v < this.size; v++) fill(this.row(v), 0, v + 1)
    this.origin = 0
  }
}
