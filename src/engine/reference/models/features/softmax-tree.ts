import { addScaled } from '../../math/vector.js'

const LEAF = -1
/** Gains this close are a tie, which the earlier split wins whatever the order of summing. */
const TIE = 1e-9

interface Row {
  bins: Float64Array
  /** The gradient for each model, then the curvature for each. */
  derivatives: Float64Array
}

/** Of Σ softmax(scores) × losses. The curvature is the positive stand-in of Montero-Manso and others. */
function derivativesOf(losses: Float64Array, scores: Float64Array): Float64Array {
  const usable = [...losses.keys()].filter((m) => !Number.isNaN(losses[m]))
  const top = Math.max(...usable.map((m) => scores[m]))
  const shares = scores.map((score) => Math.exp(score - top))
  const mass = usable.reduce((total, m) => total + shares[m], 0)
  const expected = usable.reduce((total, m) => total + shares[m] * losses[m], 0) / mass
  const derivatives = new Float64Array(2 * losses.length)
  for (const m of usable) {
    const weight = shares[m] / mass
    derivatives[m] = weight * (losses[m] - expected)
    derivatives[losses.length + m] = weight * (losses[m] * (1 - weight) - derivatives[m])
  }
  return derivatives
}

/**
 * One Newton step on the softmax-weighted loss, as a tree whose leaves hold a step for every model.
 * The arrays have a row for each series; a NaN loss leaves that model out of that row.
 * The tree comes in preorder, then zeros: a split is its feature and last bin below, a leaf -1 and its steps.
 */
export function growSoftmaxTree(
  bins: Float64Array,
  losses: Float64Array,
  scores: Float64Array,
  models: number,
  binCount: number,
  depth: number,
  leastRows: number,
  penalty: number,
): Float64Array {
  const rowCount = losses.length / models
  const features = bins.length / rowCount
  const sumsOf = (rows: Row[]): Float64Array => {
    const sums = new Float64Array(2 * models)
    for (const { derivatives } of rows) addScaled(sums, derivatives, 1)
    return sums
  }
  const stepsOf = (sums: Float64Array): Float64Array =>
    sums.subarray(0, models).map((gradient, m) => -gradient / (sums[models + m] + penalty))
  const meritOf = (rows: Row[]): number => {
    const sums = sumsOf(rows)
    return stepsOf(sums).reduce((merit, step, m) => merit - step * sums[m], 0)
  }
  const grow = (rows: Row[], levelsLeft: number): number[] => {
    let most = meritOf(rows)
    let best: { split: number[]; sides: Row[][] } | undefined
    for (let feature = 0; levelsLeft > 0 && feature < features; feature++) {
      for (let bin = 0; bin < binCount; bin++) {
        const below = rows.filter((row) => row.bins[feature] <= bin)
        const above = rows.filter((row) => row.bins[feature] > bin)
        if (Math.min(below.length, above.length) < leastRows) continue
        const merit = meritOf(below) + meritOf(above)
        if (!(merit > most * (1 + TIE) + TIE)) continue
        most = merit
        best = { split: [feature, bin], sides: [below, above] }
      }
    }
    if (best === undefined) return [LEAF, ...stepsOf(sumsOf(rows))]
    return [...best.split, ...best.sides.flatMap((side) => grow(side, levelsLeft - 1))]
  }
  const rows = Array.from({ length: rowCount }, (_, i) => {
    const [start, end] = [i * models, (i + 1) * models]
    return {
      bins: bins.subarray(i * features, (i + 1) * features),
      derivatives: derivativesOf(losses.subarray(start, end), scores.subarray(start, end)),
    }
  })
  const tree = new Float64Array((models + 3) << depth)
  tree.set(grow(rows, depth))
  return tree
}
