import type { ModelKernels } from '../../engine/reference/models/index.js'
import { addLeaf, type Features, type FformaTree } from './trees.js'

export interface Boosting {
  rounds: number
  depth: number
  learningRate: number
  seed: number
}

export const DEFAULT_BOOSTING: Boosting = { rounds: 100, depth: 4, learningRate: 0.5, seed: 1 }

export interface Example {
  features: Features
  /** One for each model; NaN where it could not be fitted. */
  losses: Float64Array
}

const BINS = 32
const ROW_SHARE = 0.8
const FEATURE_SHARE = 0.5
const LEAST_ROWS = 10
/** The ridge on a leaf, for losses of about 1. */
const PENALTY = 1
/** Leaves and thresholds are rounded as they are made, so that the file is short and is exactly the model. */
const LEAF_DECIMALS = 3
const THRESHOLD_DIGITS = 5

/** Ascending, and near the quantiles. Each lies between two values, where rounding is least likely to matter. */
function thresholdsOf(values: Float64Array): number[] {
  const sorted = values.toSorted()
  const thresholds = new Set<number>()
  for (let bin = 1; bin < BINS; bin++) {
    const below = sorted[Math.floor((bin * (sorted.length - 1)) / BINS)]
    const above = sorted.find((value) => value > below)
    if (above !== undefined) thresholds.add(Number(((below + above) / 2).toPrecision(THRESHOLD_DIGITS)))
  }
  return [...thresholds]
}

/** Samples without replacement by Knuth's algorithm S, on Park and Miller's generator. */
function sampler(seed: number): (count: number, share: number) => number[] {
  const modulus = 2 ** 31 - 1
  let state = 1 + (seed % (modulus - 1))
  return (count, share) => {
    const wanted = Math.ceil(share * count)
    const chosen: number[] = []
    for (let i = 0; i < count; i++) {
      state = (state * 48271) % modulus
      if ((state / modulus) * (count - i) < wanted - chosen.length) chosen.push(i)
    }
    return chosen
  }
}

function stacked(rows: number[], of: readonly Float64Array[]): Float64Array {
  const width = of[0].length
  const cells = new Float64Array(rows.length * width)
  rows.forEach((row, i) => cells.set(of[row], i * width))
  return cells
}

/** Trees whose summed scores minimise Σ softmax(scores) × losses. */
export function boostTrees(
  kernels: ModelKernels,
  examples: readonly Example[],
  boosting: Boosting,
): FformaTree[] {
  const { rounds, depth, learningRate, seed } = boosting
  const columns = Object.keys(examples[0].features).map((feature) => {
    const values = Float64Array.from(examples, ({ features }) => features[feature])
    const thresholds = thresholdsOf(values)
    const bins = values.map((value) => thresholds.findLastIndex((threshold) => threshold < value) + 1)
    return { feature, thresholds, bins }
  })
  const losses = examples.map((example) => example.losses)
  const models = losses[0].length
  const scores = examples.map(() => new Float64Array(models))
  const sample = sampler(seed)
  return Array.from({ length: rounds }, () => {
    const rows = sample(examples.length, ROW_SHARE)
    const offered = sample(columns.length, FEATURE_SHARE).map((f) => columns[f])
    const bins = new Float64Array(rows.length * offered.length)
    offered.forEach((column, f) =>
      rows.forEach((row, i) => (bins[i * offered.length + f] = column.bins[row])),
    )
    const cells = kernels.growSoftmaxTree(
      bins,
      stacked(rows, losses),
      stacked(rows, scores),
      models,
      BINS,
      depth,
      LEAST_ROWS,
      PENALTY,
    )
    let next = 0
    const readNode = (): FformaTree => {
      const column = cells[next++]
      // Adding 0 turns -0, which JSON cannot hold, into 0.
      if (column < 0)
        return Array.from(
          { length: models },
          () => Number((learningRate * cells[next++]).toFixed(LEAF_DECIMALS)) + 0,
        )
      const { feature, thresholds } = offered[column]
      return { feature, threshold: thresholds[cells[next++]], below: readNode(), above: readNode() }
    }
    const tree = readNode()
    examples.forEach(({ features }, i) => addLeaf(scores[i], tree, features))
    return tree
  })
}
