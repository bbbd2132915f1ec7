import { Columns } from './columns'
import { Vector, dot } from './vector'

/** A = LLᵀ, built a row at a time, so that a search can also take rows back by lowering `size`. */
export class Cholesky {
  size: i32 = 0
  private readonly lower: Columns = new Columns()

  start(capacity: i32): void {
    this.lower.reserve(capacity, capacity)
    this.size = 0
  }

  /** Where to put the next row of A, up to its diagonal. */
  @inline get next(): Vector {
    return this.lower.at(this.size)
  }

  /** Takes that row in, unless less than `tolerance` of its diagonal is its own. */
  append(tolerance: f64): bool {
    const k = this.size
    const row = this.next
    this.forward(row)
    const own = row[k] - dot(row, row, k)
    if (!(own > tolerance * row[k])) return false
    row[k] = sqrt(own)
    this.size++
    return true
  }

  /** x = L⁻¹x */
  forward(x: Vector): void {
    for (let i = 0; i < this.size; i++) {
      const row = this.lower.at(i)
      x[i] = (x[i] - dot(row, x, i)) / row[i]
    }
  }

  /** x = L⁻ᵀx */
  backward(x: Vector): void {
    for (let i = this.size - 1; i >= 0; i--) {
      const row = this.lower.at(i)
      const value = x[i] / row[i]
      x[i] = value
      for (let j = 0; j < i; j++) x[j] = x[j] - value * row[j]
    }
  }

  /** x = A⁻¹x */
  solve(x: Vector): void {
    this.forward(x)
    this.backward(x)
  }
}
