import { Matrix } from '../../math/matrix'
import { Vector, addScaled, copy, dot, fill } from '../../math/vector'

const SUFFICIENT_DECREASE: f64 = 1e-4
const BACKTRACK: f64 = 0.2
const MOST_BACKTRACKS = 20

export abstract class SmoothObjective {
  abstract valueAt(point: Vector): f64
  /** Only at the point last given to `valueAt`. */
  abstract gradientAt(point: Vector, out: Vector): void
}

/** BFGS with a backtracking line search. */
export class QuasiNewton {
  private readonly inverseHessian: Matrix
  private readonly gradient: Vector
  private readonly change: Vector
  private readonly direction: Vector
  private readonly trial: Vector
  private readonly image: Vector

  constructor(
    private readonly size: i32,
    private readonly longestStep: f64,
    private readonly tolerance: f64,
  ) {
    this.inverseHessian = new Matrix(size, size)
    this.gradient = Vector.zeros(size)
    this.change = Vector.zeros(size)
    this.direction = Vector.zeros(size)
    this.trial = Vector.zeros(size)
    this.image = Vector.zeros(size)
  }

  /** Moves `point` downhill, until the value is below `enough` or stops falling. */
  minimise(objective: SmoothObjective, point: Vector, iterations: i32, enough: f64): void {
    const size = this.size
    const gradient = this.gradient
    const direction = this.direction
    const trial = this.trial
    let value = objective.valueAt(point)
    objective.gradientAt(point, gradient)
    let isFresh = true
    for (let iteration = 0; iteration < iterations && value > enough; iteration++) {
      if (isFresh) this.forgetCurvature()
      let longest: f64 = 0
      for (let i = 0; i < size; i++) {
        direction[i] = -dot(this.inverseHessian.row(i), gradient, size)
        longest = max(longest, abs(direction[i]))
      }
      const slope = dot(direction, gradient, size)
      let step = min(1, this.longestStep / longest)
      let gain: f64 = 0
      for (let tries = 0; tries < MOST_BACKTRACKS && slope < 0; tries++) {
        copy(trial, point, size)
        addScaled(trial, direction, step, size)
        const reached = objective.valueAt(trial)
        if (reached <= value + SUFFICIENT_DECREASE * step * slope) {
          gain = value - reached
          value = reached
          copy(point, trial, size)
          break
        }
        step *= BACKTRACK
      }
      if (gain > 0) {
        copy(this.change, gradient, size)
        objective.gradientAt(point, gradient)
      }
      if (gain > this.tolerance) isFresh = !this.learnCurvature(step)
      else if (isFresh) return
      else isFresh = true
    }
  }

  private forgetCurvature(): void {
    for (let i = 0; i < this.size; i++) {
      const row = this.inverseHessian.row(i)
      fill(row, 0, this.size)
      row[i] = 1
    }
  }

  /** `change` holds the gradient before the step. False if the surface curves downwards. */
  private learnCurvature(step: f64): bool {
    const size = this.size
    const change = this.change
    const moved = this.direction
    const image = this.image
    for (let i = 0; i < size; i++) {
      change[i] = this.gradient[i] - change[i]
      moved[i] = moved[i] * step
    }
    const curvature = dot(moved, change, size)
    if (!(curvature > 0)) return false
    for (let i = 0; i < size; i++) image[i] = dot(this.inverseHessian.row(i), change, size) / curvature
    const stretch = (1 + dot(image, change, size)) / curvature
    for (let i = 0; i < size; i++) {
      const row = this.inverseHessian.row(i)
      addScaled(row, moved, stretch * moved[i] - image[i], size)
      addScaled(row, image, -moved[i], size)
    }
    return true
  }
}
