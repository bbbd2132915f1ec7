import { TIE } from '../math/rounding'
import { Vector } from '../math/vector'

/** The fold that holds out no row. */
export const ALL_ROWS = -1

/** Folds are blocks of consecutive rows, since neighbouring errors are alike. A fold ends where the next starts. */
export function foldStart(fold: i32, folds: i32, n: i32): i32 {
  return i32((i64(max(fold, 0)) * n) / folds)
}

/** The first candidate, and so the simplest, within rounding of the least loss. */
export function firstBest(losses: Vector, count: i32): i32 {
  let best = 0
  for (let k = 1; k < count; k++) if (losses[k] < losses[best] * (1 - TIE)) best = k
  return best
}
