import type { PlanOf } from '../../../methods/catalogue.js'
import type { Ensemble } from './ensemble.js'
import { allRows, firstBest, foldsOf, type Fold } from './folds.js'
import type { Node } from './node.js'
import type { TrainingSet } from './training-set.js'
import type { RandomFor } from './tree-method.js'
import { growTree, predictTree } from './tree.js'

const NODE_SIZES = [40, 20, 10, 5]

/** The random forest (Breiman 2001; Pike and Vazquez-Grande, algorithm 1). */
export function fitForest(set: TrainingSet, plan: PlanOf<'forest'>, randomFor: RandomFor): Ensemble {
  const p = set.features.length
  const thirds = new Set([1, 2, 3].map((third) => Math.ceil((third * p) / 3)))
  const featureCounts = plan.features === undefined ? [...thirds] : [Math.min(plan.features, p)]
  const nodeSizes = plan.nodeSize === undefined ? NODE_SIZES : [plan.nodeSize]

  const grow = (fold: Fold, trees: number, features: number, nodeSize: number): Node[][] => {
    const random = randomFor(fold)
    const growth = {
      subsample: plan.subsample,
      isReplacing: true,
      features,
      nodeSize,
      leafSize: 1,
      splits: Infinity,
    }
    return Array.from({ length: trees }, () => growTree(set, fold.training, growth, random))
  }

  const isTuning = featureCounts.length * nodeSizes.length > 1
  const candidates = featureCounts.flatMap((features) => {
    const own = nodeSizes.map((nodeSize) => ({ features, nodeSize, loss: 0 }))
    for (const fold of isTuning ? foldsOf(set.n, plan.folds) : []) {
      // The folds share out the trees. A tree with small nodes contains those with larger ones, so one serves all.
      const trees = grow(fold, Math.ceil(plan.trees / plan.folds), features, Math.min(...nodeSizes))
      for (const candidate of own) candidate.loss += heldOutLoss(set, fold, trees, candidate.nodeSize)
    }
    return own
  })
  const { features, nodeSize } = firstBest(candidates)
  return { constant: 0, factor: 1 / plan.trees, trees: grow(allRows(set.n), plan.trees, features, nodeSize) }
}

function heldOutLoss(set: TrainingSet, fold: Fold, trees: Node[][], nodeSize: number): number {
  let loss = 0
  for (const t of fold.heldOut) {
    const total = trees.reduce((sum, tree) => sum + predictTree(tree, (k) => set.features[k][t], nodeSize), 0)
    loss += set.weights[t] * (set.target[t] - total / trees.length) ** 2
  }
  return loss
}
