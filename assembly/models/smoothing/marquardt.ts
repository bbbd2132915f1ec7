import { Cholesky } from '../../math/cholesky'
import { Matrix } from '../../math/matrix'
import { Vector, copy, dot, fill } from '../../math/vector'
import { SmoothingFilter } from './filter'

const MOST_STEPS = 100
const FIRST_DAMPING = 0.1
const LEAST_DAMPING = 1e-9
const MOST_DAMPING = 1e8
const TOLERANCE = 1e-7

/** Levenberg-Marquardt within bounds. A parameter whose bounds meet is fixed. */
export class Marquardt {
  private readonly normal: Matrix
  private readonly gradient: Vector
  private readonly step: Vector
  private readonly trial: Vector
  private readonly isPinned: Vector
  private readonly factor: Cholesky = new Cholesky()

  constructor(
    private readonly filter: SmoothingFilter,
    private readonly lower: Vector,
    private readonly upper: Vector,
    private readonly size: i32,
  ) {
    this.normal = new Matrix(size, size)
    this.gradient = Vector.zeros(size)
    this.step = Vector.zeros(size)
    this.trial = Vector.zeros(size)
    this.isPinned = Vector.zeros(size)
  }

  /** Moves x to a local minimum of the sum of squares. */
  minimise(x: Vector): void {
    let best = this.filter.evaluate(x)
    let damping = FIRST_DAMPING
    for (let steps = 0; steps < MOST_STEPS && best > 0 && best < Infinity; steps++) {
      this.linearise(x)
      let value: f64 = Infinity
      while (true) {
        if (this.propose(x, damping)) value = this.filter.evaluate(this.trial)
        if (value < best) break
        damping *= 4
        if (damping > MOST_DAMPING) return
      }
      copy(x, this.trial, this.size)
      if (best - value < TOLERANCE * best) return
      best = value
      damping = max(damping / 3, LEAST_DAMPING)
    }
  }

  private linearise(x: Vector): void {
    const filter = this.filter
    filter.differentiate(x)
    for (let i = 0; i < this.size; i++) {
      const row = filter.jacobian.row(i)
      const slope = dot(row, filter.residuals, filter.length)
      this.gradient[i] = slope
      const isHeld = slope > 0 ? x[i] <= this.lower[i] : x[i] >= this.upper[i]
      // A zero on the diagonal keeps the parameter out of this step, and spares its products.
      this.normal.row(i)[i] = isHeld ? 0 : dot(row, row, filter.length)
      for (let j = 0; j < i; j++) {
        const isNeeded = !isHeld && this.normal.row(j)[j] > 0
        const product = isNeeded ? dot(row, filter.jacobian.row(j), filter.length) : 0
        this.normal.row(i)[j] = product
        this.normal.row(j)[i] = product
      }
    }
  }

  /** Sets `trial`. Parameters that would cross a bound are pinned to it, and the rest solved again. */
  private propose(x: Vector, damping: f64): bool {
    const size = this.size
    const trial = this.trial
    const isPinned = this.isPinned
    copy(trial, x, size)
    for (let i = 0; i < size; i++) isPinned[i] = this.normal.row(i)[i] > 0 ? 0 : 1
    let hasCrossed = true
    while (hasCrossed) {
      if (!this.solve(x, damping)) return false
      hasCrossed = false
      for (let i = 0; i < size; i++) {
        if (isPinned[i] == 1) continue
        const wanted = x[i] + this.step[i]
        trial[i] = min(max(wanted, this.lower[i]), this.upper[i])
        if (trial[i] == wanted) continue
        isPinned[i] = 1
        hasCrossed = true
      }
    }
    return true
  }

  private solve(x: Vector, damping: f64): bool {
    const size = this.size
    const isPinned = this.isPinned
    this.factor.start(size)
    for (let i = 0; i < size; i++) {
      const row = this.factor.next
      const products = this.normal.row(i)
      let target: f64 = 0
      fill(row, 0, i)
      row[i] = 1
      if (isPinned[i] == 0) {
        target = -this.gradient[i]
        for (let j = 0; j < size; j++) {
          if (isPinned[j] == 1) target -= products[j] * (this.trial[j] - x[j])
          else if (j < i) row[j] = products[j]
        }
        row[i] = products[i] * (1 + damping)
      }
      this.step[i] = target
      if (!this.factor.append(0)) return false
    }
    this.factor.solve(this.step)
    return true
  }
}
