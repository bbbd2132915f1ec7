import { Columns } from '../math/columns'
import { Vector, fill } from '../math/vector'
import { Plan } from '../plan'
import { ALL_ROWS, firstBest } from './folds'
import { UNLIMITED } from './tree'
import { TreeMethod } from './tree-method'

/** Cross-validation tries a third, two thirds and all of the features, and node sizes of 40, 20, 10 and 5. */
const THIRDS = 3
const NODE_SIZES = 4
const LARGEST_NODE_SIZE = 40

/** The random forest (Breiman 2001; Pike and Vazquez-Grande, algorithm 1). */
export class Forest extends TreeMethod {
  private readonly trees: i32
  /** 0 where cross-validation chooses. */
  private readonly features: i32
  private readonly nodeSize: i32
  private readonly losses: Vector = Vector.zeros(THIRDS * NODE_SIZES)
  private readonly totals: Columns = new Columns()

  constructor(plan: Plan, width: i32) {
    super(plan, width, 1)
    this.trees = plan.integer('trees')
    this.features = plan.integer('features')
    this.nodeSize = plan.integer('nodeSize')
  }

  protected addRepeat(): void {
    const best = this.features > 0 && this.nodeSize > 0 ? 0 : this.crossValidate()
    this.holdOut(ALL_ROWS)
    for (let b = 0; b < this.trees; b++) {
      this.growTree(best / NODE_SIZES, best % NODE_SIZES)
      this.ensemble.add(this.tree, 1 / (f64(this.trees) * this.repeats))
    }
  }

  private featuresAt(third: i32): i32 {
    const p = this.set.p
    return this.features > 0 ? min(this.features, p) : ((third + 1) * p + THIRDS - 1) / THIRDS
  }

  private nodeSizeAt(level: i32): i32 {
    return this.nodeSize > 0 ? this.nodeSize : LARGEST_NODE_SIZE >> level
  }

  private growTree(third: i32, level: i32): void {
    this.tree.draw(this.subsample, this.heldOutStart, this.heldOutEnd, true)
    this.tree.grow(this.set.target, this.featuresAt(third), this.nodeSizeAt(level), UNLIMITED)
  }

  private crossValidate(): i32 {
    for (let third = 0; third < THIRDS; third++) {
      const losses = this.losses.from(third * NODE_SIZES)
      const isNew = third == 0 || this.featuresAt(third) != this.featuresAt(third - 1)
      fill(losses, isNew ? 0 : Infinity, NODE_SIZES)
      for (let fold = 0; isNew && fold < this.folds; fold++) this.addFoldLosses(losses, third, fold)
    }
    return firstBest(this.losses, THIRDS * NODE_SIZES)
  }

  /** The folds share out the trees. A tree with small nodes contains those with larger ones, so one serves all. */
  private addFoldLosses(losses: Vector, third: i32, fold: i32): void {
    const set = this.set
    const tree = this.tree
    const trees = (this.trees + this.folds - 1) / this.folds
    const totals = this.totals.reserve(1, NODE_SIZES * set.n).at(0)
    fill(totals, 0, NODE_SIZES * set.n)
    this.holdOut(fold)
    for (let b = 0; b < trees; b++) {
      this.growTree(third, NODE_SIZES - 1)
      for (let t = this.heldOutStart; t < this.heldOutEnd; t++) {
        const own = totals.from(t * NODE_SIZES)
        for (let level = 0, node = tree.node(0); level < NODE_SIZES; level++) {
          node = tree.descend(node, t, this.nodeSizeAt(level))
          own[level] = own[level] + node.mean
        }
      }
    }
    for (let i = this.heldOutStart * NODE_SIZES; i < this.heldOutEnd * NODE_SIZES; i++) {
      const error = set.target[i / NODE_SIZES] - totals[i] / trees
      losses[i % NODE_SIZES] = losses[i % NODE_SIZES] + set.weights[i / NODE_SIZES] * error * error
    }
  }
}
