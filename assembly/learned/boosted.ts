import { Columns } from '../math/columns'
import { Vector, copy, fill, shift, weightedDot, weightedMean } from '../math/vector'
import { Plan } from '../plan'
import { ALL_ROWS, firstBest } from './folds'
import { TreeMethod } from './tree-method'

/** Cross-validation tries trees of 1, 2 and 4 splits. */
const TREE_SIZES = 3

function mostTrees(plan: Plan): i32 {
  return plan.integer('trees') > 0 ? plan.integer('trees') : plan.integer('maxTrees')
}

/** Stochastic gradient boosting of squared loss (Friedman 2002; Pike and Vazquez-Grande, algorithm 2). */
export class Boosted extends TreeMethod {
  private readonly mostTrees: i32
  private readonly choosesTrees: bool
  /** 0 where cross-validation chooses. */
  private readonly splits: i32
  private readonly rate: f64
  /** For each size of tree, the loss after each tree. */
  private readonly losses: Vector
  private readonly scratch: Columns = new Columns()

  constructor(plan: Plan, width: i32) {
    super(plan, width, plan.integer('leafSize'))
    this.mostTrees = mostTrees(plan)
    this.choosesTrees = plan.integer('trees') == 0
    this.splits = plan.integer('splits')
    this.rate = plan.number('rate')
    this.losses = Vector.zeros(TREE_SIZES * mostTrees(plan))
  }

  protected addRepeat(): void {
    const best = this.choosesTrees || this.splits == 0 ? this.crossValidate() : this.mostTrees - 1
    const mean = this.startOn(ALL_ROWS)
    this.ensemble.constant += mean / this.repeats
    for (let b = 0; b <= best % this.mostTrees; b++) {
      this.boost(best / this.mostTrees)
      this.ensemble.add(this.tree, this.rate / this.repeats)
    }
  }

  /** Starts from the mean of the rows outside the fold, and returns it. */
  private startOn(fold: i32): f64 {
    const set = this.set
    const weights = this.scratch.reserve(2, set.n).at(1)
    this.holdOut(fold)
    copy(weights, set.weights, set.n)
    for (let t = this.heldOutStart; t < this.heldOutEnd; t++) weights[t] = 0
    const mean = weightedMean(weights, set.target, set.n)
    shift(this.scratch.at(0), set.target, -mean, set.n)
    return mean
  }

  /** Fits a tree to the errors, and takes `rate` of it from them. */
  private boost(size: i32): void {
    const tree = this.tree
    const errors = this.scratch.at(0)
    tree.draw(this.subsample, this.heldOutStart, this.heldOutEnd, false)
    tree.grow(errors, this.set.p, 1, this.splits > 0 ? this.splits : 1 << size)
    for (let t = 0; t < this.set.n; t++)
      errors[t] = errors[t] - this.rate * tree.descend(tree.node(0), t, 0).mean
  }

  private crossValidate(): i32 {
    const trees = this.mostTrees
    const sizes = this.splits > 0 ? 1 : TREE_SIZES
    fill(this.losses, 0, sizes * trees)
    for (let size = 0; size < sizes; size++) {
      const losses = this.losses.from(size * trees)
      for (let fold = 0; fold < this.folds; fold++) {
        this.startOn(fold)
        const start = this.heldOutStart
        const errors = this.scratch.at(0).from(start)
        for (let b = 0; b < trees; b++) {
          this.boost(size)
          const loss = weightedDot(this.set.weights.from(start), errors, errors, this.heldOutEnd - start)
          losses[b] = this.choosesTrees || b == trees - 1 ? losses[b] + loss : Infinity
        }
      }
    }
    return firstBest(this.losses, sizes * trees)
  }
}
