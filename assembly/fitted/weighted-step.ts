import { Cholesky } from '../math/cholesky'
import { Columns } from '../math/columns'
import { Vector, addScaled, dot, fill, weightedDot } from '../math/vector'
import { Basis } from './basis'

/** Weighted least squares in a basis: the step that smooth losses and EM both take. */
export class WeightedStep {
  private readonly cholesky: Cholesky = new Cholesky()
  private readonly scratch: Columns = new Columns()

  /** out = Q (QᵀCQ)⁻¹ Qᵀ pull, for curvatures C. Zero if they leave the basis singular. */
  solve(out: Vector, basis: Basis, curvatures: Vector, pull: Vector, n: i32): void {
    const columns = basis.columns
    const cholesky = this.cholesky
    const coefficients = this.scratch.reserve(1, basis.size).at(0)
    cholesky.start(basis.size)
    fill(out, 0, n)
    for (let a = 0; a < basis.size; a++) {
      for (let b = 0; b <= a; b++) cholesky.next[b] = weightedDot(curvatures, columns.at(a), columns.at(b), n)
      if (!cholesky.append(1e-15)) return
      coefficients[a] = dot(columns.at(a), pull, n)
    }
    cholesky.solve(coefficients)
    for (let a = 0; a < basis.size; a++) addScaled(out, columns.at(a), coefficients[a], n)
  }
}
