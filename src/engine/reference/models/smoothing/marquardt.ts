import { solveSymmetric, type Matrix } from '../../math/matrix.js'
import { clamp, dot } from '../../math/vector.js'
import { jacobianOf, runFilter, type Filtered, type SmoothingProblem } from './filter.js'

const MOST_STEPS = 100
const FIRST_DAMPING = 0.1
const LEAST_DAMPING = 1e-9
const MOST_DAMPING = 1e8
const TOLERANCE = 1e-7

/** A parameter whose bounds meet is fixed. */
interface Bounds {
  lower: Float64Array
  upper: Float64Array
}

interface Linearised {
  normal: Matrix
  gradient: number[]
}

/** A damped step. Parameters that would cross a bound are pinned to it, and the rest solved again. */
function propose(
  x: Float64Array,
  { normal, gradient }: Linearised,
  { lower, upper }: Bounds,
  damping: number,
): Float64Array | undefined {
  const trial = x.slice()
  const isHeld = (i: number): boolean => (gradient[i] > 0 ? x[i] <= lower[i] : x[i] >= upper[i])
  let free = [...x.keys()].filter((i) => !isHeld(i) && normal[i][i] > 0)
  for (;;) {
    const pinnedStep = trial.map((value, i) => (free.includes(i) ? 0 : value - x[i]))
    const step = solveSymmetric(
      free.map((i) => free.map((j) => normal[i][j] * (i === j ? 1 + damping : 1))),
      free.map((i) => -gradient[i] - dot(normal[i], pinnedStep, x.length)),
      0,
    )
    if (step === undefined) return undefined
    free.forEach((i, k) => (trial[i] = clamp(x[i] + step[k], lower[i], upper[i])))
    const inside = free.filter((i, k) => trial[i] === x[i] + step[k])
    if (inside.length === free.length) return trial
    free = inside
  }
}

function linearise(problem: SmoothingProblem, x: Float64Array, run: Filtered): Linearised {
  const jacobian = jacobianOf(problem, x, run)
  const n = problem.y.length
  return {
    normal: jacobian.map((row) => Float64Array.from(jacobian, (other) => dot(row, other, n))),
    gradient: jacobian.map((row) => dot(row, run.residuals, n)),
  }
}

/** A local minimum of the sum of squares within bounds, by Levenberg-Marquardt. */
export function minimise(problem: SmoothingProblem, start: Float64Array, bounds: Bounds): Float64Array {
  let x = start
  let run = runFilter(problem, x)
  let damping = FIRST_DAMPING
  for (let steps = 0; steps < MOST_STEPS && run.sumOfSquares > 0 && run.sumOfSquares < Infinity; steps++) {
    const best = run.sumOfSquares
    const linearised = linearise(problem, x, run)
    for (;;) {
      const trial = propose(x, linearised, bounds, damping) ?? x
      run = runFilter(problem, trial)
      if (run.sumOfSquares < best) {
        x = trial
        break
      }
      damping *= 4
      if (damping > MOST_DAMPING) return x
    }
    if (best - run.sumOfSquares < TOLERANCE * best) break
    damping = Math.max(damping / 3, LEAST_DAMPING)
  }
  return x
}
