import type { PathPlan } from '../../world-plan.js'
import { sampleCell, sampleCells } from '../random/distribution.js'
import type { Random } from '../random/random.js'

/** Draws a path, and returns its values for each period. Periods with no change share an array. */
export function drawPath(plan: PathPlan, cells: number, periods: number, random: Random): Float64Array[] {
  let level = sampleCells(plan.start, cells, random)
  const path: Float64Array[] = []
  for (const { at, over, probability, to } of plan.changes) {
    const before = level
    const after = before.map((value, cell) =>
      probability === 1 || random.uniform() < probability ? sampleCell(to, cell, random) : value,
    )
    while (path.length < at) path.push(before)
    for (let steps = 1; steps < over && path.length < periods; steps++) {
      path.push(before.map((value, cell) => (after[cell] - value) * (steps / over) + value))
    }
    level = after
  }
  while (path.length < periods) path.push(level)
  return path
}
