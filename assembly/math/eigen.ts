import { Columns } from './columns'
import { Ranking } from './ranking'
import { add, both, mul, sub } from './simd'
import { Vector, fill } from './vector'

const MOST_SWEEPS = 40

function rotate(x: Vector, y: Vector, cosine: f64, sine: f64, n: i32): void {
  for (let i = 0; i < n; i += 2) {
    const a = x.pair(i)
    const b = y.pair(i)
    x.setPair(i, sub(mul(a, both(cosine)), mul(b, both(sine))))
    y.setPair(i, add(mul(a, both(sine)), mul(b, both(cosine))))
  }
}

/** Symmetric matrices by cyclic Jacobi rotations, which keep small eigenvalues accurate beside large ones. */
export class Eigen {
  /** The caller fills this, after `reserve`; `decompose` destroys it. */
  readonly matrix: Columns = new Columns()
  private readonly vectors: Columns = new Columns()
  private readonly values: Vector
  private readonly ranking: Ranking
  private n: i32 = 0

  constructor(capacity: i32) {
    this.values = Vector.zeros(capacity)
    this.ranking = new Ranking(capacity)
  }

  reserve(n: i32): Columns {
    this.n = n
    this.vectors.reserve(n, n)
    return this.matrix.reserve(n, n)
  }

  decompose(): void {
    const n = this.n
    for (let i = 0; i < n; i++) {
      fill(this.vectors.at(i), 0, n + 1)
      this.vectors.at(i)[i] = 1
      this.matrix.at(i)[n] = 0
    }
    for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) if (!this.sweep()) break
    for (let i = 0; i < n; i++) this.values[i] = -this.matrix.at(i)[i]
    this.ranking.sort(this.values, n)
  }

  /** Largest first. */
  value(k: i32): f64 {
    return -this.ranking.valueAt(k)
  }

  vector(k: i32): Vector {
    return this.vectors.at(this.ranking.order[k])
  }

  private sweep(): bool {
    const n = this.n
    const a = this.matrix
    let hasTurned = false
    for (let p = 0; p < n - 1; p++) {
      for (let q = p + 1; q < n; q++) {
        const upper = a.at(p)
        const lower = a.at(q)
        const off = upper[q]
        const first = upper[p]
        const second = lower[q]
        if (!(abs(off) > 1e-16 * sqrt(abs(first)) * sqrt(abs(second)))) continue
        const theta = (second - first) / (2 * off)
        const tangent = copysign(1 / (abs(theta) + sqrt(theta * theta + 1)), theta)
        const cosine = 1 / sqrt(tangent * tangent + 1)
        rotate(upper, lower, cosine, tangent * cosine, n)
        rotate(this.vectors.at(p), this.vectors.at(q), cosine, tangent * cosine, n)
        upper[p] = first - tangent * off
        lower[q] = second + tangent * off
        upper[q] = 0
        lower[p] = 0
        for (let i = 0; i < n; i++) {
          a.at(i)[p] = upper[i]
          a.at(i)[q] = lower[i]
        }
        hasTurned = true
      }
    }
    return hasTurned
  }
}
