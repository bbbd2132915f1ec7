import { TIE, snap } from '../math/rounding.js'
import type { Node, Split } from './node.js'

/** Just past halfway, so that a value midway between two others goes left in any units. */
const MIDWAY = 0.500001
/** A side with less of the node's weight than this is lost in rounding. */
const LEAST_SHARE = 1e-6
/** A gain below this share of a node's squared mean is rounding. */
const PURE = 1e-24

interface SplitData {
  features: Float64Array[]
  target: Float64Array
  /** Each row's weight, times how often it was drawn. */
  masses: number[]
  leafSize: number
}

/** Splits within rounding of each other tie, and the first wins, so that both engines grow the same tree. */
export function bestSplit(node: Node, candidates: number[], data: SplitData): Split | undefined {
  const { target, masses, leafSize } = data
  const { mean, mass } = node
  const squares = node.rows.reduce((total, t) => total + masses[t] * (target[t] - mean) ** 2, 0)
  const margin = TIE * squares + PURE * mass * mean * mean
  let best: Split | undefined
  for (const feature of candidates) {
    const values = data.features[feature]
    const rows = [...node.rows].sort((a, b) => values[a] - values[b])
    let leftMass = 0
    let leftPull = 0
    for (let count = 1; count <= rows.length - leafSize; count++) {
      const last = rows[count - 1]
      leftMass += masses[last]
      leftPull += masses[last] * (target[last] - mean)
      const gap = snap(values[rows[count]] - values[last], values[rows[count]])
      const balance = leftMass * (mass - leftMass)
      if (count < leafSize || gap === 0 || balance <= LEAST_SHARE * mass * mass) continue
      const gain = ((leftPull * leftPull) / balance) * mass
      if (gain > (best?.gain ?? 0) + margin) best = { feature, gain, threshold: values[last] + MIDWAY * gap }
    }
  }
  return best
}
