import { Matrix } from '../math/matrix'
import { Vector, addScaled, copy, fill } from '../math/vector'
import { Plan } from '../plan'
import { Path } from './path'

/** Turns independent unit noise into correlated unit noise. */
export class Correlation extends Path {
  private readonly isCommon: bool
  /** The transposed Cholesky factor of the matrix. */
  private readonly upper: Matrix
  private readonly mixed: Vector

  constructor(
    plan: Plan,
    private readonly width: i32,
  ) {
    super(plan, plan.integer('cells'))
    const isCommon = plan.integer('cells') == 1
    this.isCommon = isCommon
    this.upper = new Matrix(isCommon ? 0 : width, width)
    this.mixed = Vector.zeros(width)
  }

  apply(noise: Vector, t: i32): void {
    const n = this.width
    const hasChanged = this.moveTo(t)
    if (this.isCommon) {
      // The symmetric square root of a matrix with one correlation, in O(n).
      const own = sqrt(1 - this.values[0])
      let total: f64 = 0
      for (let j = 0; j < n; j++) total += noise[j]
      const shared = ((sqrt(1 + f64(n - 1) * this.values[0]) - own) * total) / f64(n)
      for (let j = 0; j < n; j++) noise[j] = own * noise[j] + shared
      return
    }
    if (hasChanged) this.factorise()
    const mixed = this.mixed
    fill(mixed, 0, n)
    for (let i = 0; i < n; i++)
      addScaled(mixed.from(i & ~1), this.upper.row(i).from(i & ~1), noise[i], n - (i & ~1))
    // The next period's noise follows at once, so there is no spare element.
    for (let j = 0; j < n; j++) noise[j] = mixed[j]
  }

  private factorise(): void {
    const n = this.width
    const upper = this.upper
    for (let i = 0; i < n; i++) {
      const row = upper.row(i)
      copy(row, this.values.from(i * n), n)
      for (let k = 0; k < i; k++) addScaled(row.from(i), upper.row(k).from(i), -upper.row(k)[i], n - i)
      const pivot = sqrt(row[i])
      for (let j = 0; j < n; j++) row[j] = j < i ? 0 : row[j] / pivot
    }
  }
}
