import type { PlanOf } from '../../../methods/catalogue.js'
import type { Ensemble } from './ensemble.js'
import { allRows, firstBest, foldsOf, type Fold } from './folds.js'
import { meanOver, type TrainingSet } from './training-set.js'
import type { RandomFor } from './tree-method.js'
import { growTree, predictTree } from './tree.js'

const TREE_SIZES = [1, 2, 4]

/** Stochastic gradient boosting of squared loss (Friedman 2002; Pike and Vazquez-Grande, algorithm 2). */
export function fitBoosted(set: TrainingSet, plan: PlanOf<'boosted'>, randomFor: RandomFor): Ensemble {
  const { subsample, leafSize, rate } = plan
  const mostTrees = plan.trees ?? plan.maxTrees

  /** Also gives the loss on the rows held out, after each tree. */
  const boost = (fold: Fold, count: number, splits: number): Ensemble & { losses: number[] } => {
    const random = randomFor(fold)
    const growth = {
      subsample,
      isReplacing: false,
      features: set.features.length,
      nodeSize: 1,
      leafSize,
      splits,
    }
    const constant = meanOver(fold.training, set.target, set.weights)
    const errors = set.target.map((value) => value - constant)
    const losses: number[] = []
    const trees = Array.from({ length: count }, () => {
      const tree = growTree({ ...set, target: errors }, fold.training, growth, random)
      for (let t = 0; t < set.n; t++) errors[t] -= rate * predictTree(tree, (k) => set.features[k][t])
      losses.push(fold.heldOut.reduce((loss, t) => loss + set.weights[t] * errors[t] ** 2, 0))
      return tree
    })
    return { constant, factor: rate, trees, losses }
  }

  const isTuning = plan.trees === undefined || plan.splits === undefined
  const candidates = (plan.splits === undefined ? TREE_SIZES : [plan.splits]).flatMap((splits) => {
    const own = Array.from({ length: mostTrees }, (_, b) => ({ trees: b + 1, splits, loss: 0 }))
    for (const fold of isTuning ? foldsOf(set.n, plan.folds) : [])
      boost(fold, mostTrees, splits).losses.forEach((loss, b) => (own[b].loss += loss))
    return plan.trees === undefined ? own : own.slice(-1)
  })
  const { trees, splits } = firstBest(candidates)
  return boost(allRows(set.n), trees, splits)
}
