import { zeroMatrix, type Matrix } from '../../math/matrix.js'
import { addScaled, plus } from '../../math/vector.js'
import { pairedDot } from './paired-dot.js'

const SUFFICIENT_DECREASE = 1e-4
const BACKTRACK = 0.2
const MOST_BACKTRACKS = 20

export interface SmoothObjective {
  valueAt(point: Float64Array): number
  /** Only at the point last given to `valueAt`. */
  gradientAt(point: Float64Array): Float64Array
}

export interface Limits {
  readonly longestStep: number
  readonly tolerance: number
  readonly iterations: number
  /** A value at which to stop. */
  readonly enough: number
}

function identity(size: number): Matrix {
  const matrix = zeroMatrix(size, size)
  matrix.forEach((row, i) => (row[i] = 1))
  return matrix
}

/** False if the surface curves downwards. */
function learnCurvature(inverseHessian: Matrix, moved: Float64Array, change: Float64Array): boolean {
  const curvature = pairedDot(moved, change)
  if (!(curvature > 0)) return false
  const image = moved.map((_, i) => pairedDot(inverseHessian[i], change) / curvature)
  const stretch = (1 + pairedDot(image, change)) / curvature
  inverseHessian.forEach((row, i) => {
    addScaled(row, moved, stretch * moved[i] - image[i])
    addScaled(row, image, -moved[i])
  })
  return true
}

/** BFGS with a backtracking line search. */
export function quasiNewton(objective: SmoothObjective, start: Float64Array, limits: Limits): Float64Array {
  let point = start
  let value = objective.valueAt(point)
  let gradient = objective.gradientAt(point)
  let inverseHessian: Matrix = []
  let isFresh = true
  for (let iteration = 0; iteration < limits.iterations && value > limits.enough; iteration++) {
    if (isFresh) inverseHessian = identity(point.length)
    const before = gradient
    const direction = point.map((_, i) => -pairedDot(inverseHessian[i], before))
    const slope = pairedDot(direction, before)
    let step = Math.min(1, limits.longestStep / Math.max(...direction.map(Math.abs)))
    let gain = 0
    for (let tries = 0; tries < MOST_BACKTRACKS && slope < 0; tries++) {
      const trial = plus(point, direction, step)
      const reached = objective.valueAt(trial)
      if (reached <= value + SUFFICIENT_DECREASE * step * slope) {
        gain = value - reached
        value = reached
        point = trial
        break
      }
      step *= BACKTRACK
    }
    if (gain > 0) gradient = objective.gradientAt(point)
    if (gain > limits.tolerance) {
      const moved = direction.map((entry) => entry * step)
      isFresh = !learnCurvature(inverseHessian, moved, plus(gradient, before, -1))
    } else if (isFresh) break
    else isFresh = true
  }
  return point
}
