import { TIE } from '../math/rounding.js'

export interface Fold {
  /** -1 for the fold that holds out no row. */
  index: number
  training: number[]
  heldOut: number[]
}

function foldOf(index: number, n: number, start: number, end: number): Fold {
  const fold: Fold = { index, training: [], heldOut: [] }
  for (let t = 0; t < n; t++) (t >= start && t < end ? fold.heldOut : fold.training).push(t)
  return fold
}

export function allRows(n: number): Fold {
  return foldOf(-1, n, 0, 0)
}

/** Blocks of consecutive rows, since neighbouring errors are alike. */
export function foldsOf(n: number, count: number): Fold[] {
  const start = (index: number): number => Math.floor((index * n) / count)
  return Array.from({ length: count }, (_, index) => foldOf(index, n, start(index), start(index + 1)))
}

/** The first candidate, and so the simplest, within rounding of the least loss. */
export function firstBest<Candidate extends { loss: number }>(candidates: Candidate[]): Candidate {
  return candidates.reduce((best, candidate) => (candidate.loss < best.loss * (1 - TIE) ? candidate : best))
}
