import type { FilledRows } from './filled-rows.js'
import type { LossFunction } from './loss.js'

/** Rows `from` up to `to` of those searched, on which one member is followed. */
export interface Stretch {
  member: number
  from: number
  to: number
}

/**
 * For each number of switches up to `most`, the sequence of forecasters with the least total loss,
 * by dynamic programming in O(rows × forecasters × most). A tie goes to not switching.
 */
export function bestPaths(
  table: FilledRows,
  lossOf: LossFunction,
  most: number,
): (switches: number) => Stretch[] {
  const { rows, panel } = table
  const width = table.members.length
  const layers = most + 1
  // By [switches allowed][member]: the best path that ends on that member, and where its last stretch starts.
  const totals = new Float64Array(layers * width)
  const starts = new Int32Array(layers * width)
  // By [row][switches allowed]: the last stretch of the best path up to there.
  const leaders = new Int32Array(rows.length * layers)
  const leaderStarts = new Int32Array(rows.length * layers)
  const least = new Float64Array(layers)
  const losses = new Float64Array(width)

  for (let i = 0; i < rows.length; i++) {
    const actual = panel.actual[rows[i]]
    const forecasts = table.at(rows[i])
    for (let j = 0; j < width; j++) losses[j] = lossOf(actual - forecasts[j], actual)
    // Downwards, so that the layer below still stands at the row before.
    for (let s = most; s >= 0; s--) {
      const bySwitching = s > 0 ? least[s - 1] : Infinity
      let leader = s * width
      for (let j = 0, cell = leader; j < width; j++, cell++) {
        if (bySwitching < totals[cell]) {
          totals[cell] = bySwitching
          starts[cell] = i
        }
        totals[cell] += losses[j]
        if (totals[cell] < totals[leader]) leader = cell
      }
      least[s] = totals[leader]
      leaders[i * layers + s] = leader - s * width
      leaderStarts[i * layers + s] = starts[leader]
    }
  }

  return (switches) => {
    const path: Stretch[] = []
    let s = least.indexOf(least[switches])
    for (let to = rows.length; to > 0; s--) {
      const cell = (to - 1) * layers + s
      path.push({ member: leaders[cell], from: leaderStarts[cell], to })
      to = leaderStarts[cell]
    }
    return path.reverse()
  }
}
