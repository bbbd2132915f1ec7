import { zeroMatrix, type Matrix } from '../math/matrix.js'

/**
 * Weighted sums of products, lower triangle only. The variables are each forecaster's deviation
 * from the row's centre (0 when absent), then `level`, `residual` and `one`.
 */
export class Gram {
  /** The row's centre, less `origin`. */
  readonly level: number
  /** The actual, less the row's centre. */
  readonly residual: number
  readonly one: number
  readonly size: number
  readonly rows: Matrix
  origin = 0

  constructor(readonly width: number) {
    this.level = width
    this.residual = width + 1
    this.one = width + 2
    this.size = width + 3
    this.rows = zeroMatrix(this.size, this.size)
  }

  at(v: number, w: number): number {
    return v > w ? this.rows[v][w] : this.rows[w][v]
  }

  add(v: number, w: number, amount: number): void {
    this.rows[Math.max(v, w)][Math.min(v, w)] += amount
  }

  /** this = a × first + b × second */
  blend(first: Gram, a: number, second: Gram, b: number): void {
    this.origin = first.origin
    this.rows.forEach((sums, v) => {
      for (let w = 0; w <= v; w++) sums[w] = a * first.rows[v][w] + b * second.rows[v][w]
    })
  }

  /** Forecaster j's sum of squared errors. */
  squaredError(j: number): number {
    return this.at(j, j) - 2 * this.at(this.residual, j) + this.at(this.residual, this.residual)
  }
}
