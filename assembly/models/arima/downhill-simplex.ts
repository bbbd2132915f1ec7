import { Matrix } from '../../math/matrix'
import { Vector, addScaled, copy, fill } from '../../math/vector'

const TOLERANCE: f64 = 1e-2
const MOVES_PER_PARAMETER = 150

export abstract class Objective {
  /** Infinity out of bounds. */
  abstract valueAt(point: Vector): f64
}

/** out = from + share × (to − from), which leaves alone whatever the two have in common. */
function along(out: Vector, from: Vector, to: Vector, share: f64, size: i32): void {
  for (let i = 0; i < size; i++) out[i] = from[i] + share * (to[i] - from[i])
}

/** Nelder and Mead's search over the parameters whose step is not 0. Moves `point`, and returns its value. */
export function downhillSimplex(objective: Objective, point: Vector, steps: Vector, size: i32): f64 {
  const vertices = new Matrix(size + 1, size)
  const values = Vector.zeros(size + 1)
  let count = 0
  for (let i = -1; i < size; i++) {
    if (i >= 0 && steps[i] == 0) continue
    const vertex = vertices.row(count)
    copy(vertex, point, size)
    if (i >= 0) vertex[i] = point[i] + steps[i]
    values[count] = objective.valueAt(vertex)
    if (i >= 0 && values[count] == Infinity) {
      vertex[i] = point[i] - steps[i]
      values[count] = objective.valueAt(vertex)
    }
    count++
  }

  const centre = Vector.zeros(size)
  const reflected = Vector.zeros(size)
  const other = Vector.zeros(size)
  let best: i32
  for (let move = 0; ; move++) {
    let worst = 0
    best = 0
    for (let j = 1; j < count; j++) {
      if (values[j] < values[best]) best = j
      if (values[j] >= values[worst]) worst = j
    }
    if (!(values[worst] - values[best] > TOLERANCE) || move == MOVES_PER_PARAMETER * (count - 1)) break
    let nextWorst = values[best]
    fill(centre, 0, size)
    for (let j = 0; j < count; j++) {
      if (j == worst) continue
      nextWorst = max(nextWorst, values[j])
      addScaled(centre, vertices.row(j), 1, size)
    }
    for (let i = 0; i < size; i++) centre[i] = steps[i] == 0 ? point[i] : centre[i] / (count - 1)

    const dropped = vertices.row(worst)
    along(reflected, centre, dropped, -1, size)
    let replacement = reflected
    let value = objective.valueAt(reflected)
    const isExpanding = value < values[best]
    if (isExpanding || value >= nextWorst) {
      along(other, centre, dropped, isExpanding ? -2 : value < values[worst] ? -0.5 : 0.5, size)
      const otherValue = objective.valueAt(other)
      if (otherValue < value) {
        replacement = other
        value = otherValue
      }
    }
    if (value < values[worst]) {
      copy(dropped, replacement, size)
      values[worst] = value
      continue
    }
    for (let j = 0; j < count; j++) {
      if (j == best) continue
      along(vertices.row(j), vertices.row(best), vertices.row(j), 0.5, size)
      values[j] = objective.valueAt(vertices.row(j))
    }
  }
  copy(point, vertices.row(best), size)
  return values[best]
}
