import { Indices } from '../math/indices'
import { Matrix } from '../math/matrix'
import { Vector, addScaled, copy, fill, scale } from '../math/vector'

/** A regression in the search, described only as far as the predictors it may still drop. */
class Node {
  /** A bit for each predictor in the regression. */
  subset: u32 = 0
  size: i32 = 0
  residual: f64 = 0
  freeCount: i32 = 0
  readonly free: Indices
  readonly coefficients: Vector
  /** Their block of the inverse of X'X. */
  readonly inverse: Matrix
  /** What dropping each would add to the residual, and their positions from dearest to cheapest. */
  readonly costs: Vector
  readonly order: Indices

  constructor(capacity: i32) {
    this.free = Indices.ascending(capacity)
    this.coefficients = Vector.zeros(capacity)
    this.inverse = new Matrix(capacity, capacity)
    this.costs = Vector.zeros(capacity)
    this.order = Indices.ascending(capacity)
  }

  rank(): void {
    const costs = this.costs
    const order = this.order
    for (let i = 0; i < this.freeCount; i++) {
      costs[i] = (this.coefficients[i] * this.coefficients[i]) / this.inverse.row(i)[i]
      let place = i
      for (; place > 0 && costs[order[place - 1]] < costs[i]; place--) order[place] = order[place - 1]
      order[place] = i
    }
  }

  /** Becomes the parent without one predictor, free to drop those at `kept`. */
  derive(parent: Node, dropped: i32, kept: Indices, keptCount: i32): void {
    const lost = parent.inverse.row(dropped)
    this.subset = parent.subset ^ (1 << parent.free[dropped])
    this.size = parent.size - 1
    this.residual = parent.residual + parent.costs[dropped]
    this.freeCount = keptCount
    for (let a = 0; a < keptCount; a++) {
      const source = parent.inverse.row(kept[a])
      const row = this.inverse.row(a)
      const factor = lost[kept[a]] / lost[dropped]
      this.free[a] = parent.free[kept[a]]
      this.coefficients[a] = parent.coefficients[kept[a]] - factor * parent.coefficients[dropped]
      for (let b = 0; b < keptCount; b++) row[b] = source[kept[b]] - factor * lost[kept[b]]
    }
  }
}

/**
 * The least residual sum of squares for each number of predictors, exactly, by branch and bound
 * (Furnival and Wilson 1974; the tree of Gatu and Kontoghiorghes 2006). Dropping a predictor
 * never lowers the residual, so a branch that already loses at each of its sizes is skipped.
 */
export class BestSubsets {
  /** By size, after `search`. */
  readonly residuals: Vector
  readonly subsets: Indices
  private readonly swept: Matrix
  private readonly nodes: Node[] = []

  constructor(private readonly predictors: i32) {
    this.residuals = Vector.zeros(predictors + 1)
    this.subsets = Indices.ascending(predictors + 1)
    this.swept = new Matrix(predictors + 2, predictors + 2)
    for (let depth = 0; depth <= predictors; depth++) this.nodes.push(new Node(predictors))
  }

  /** `products` is over the constant, the predictors and, at `outcome`, the outcome. */
  search(products: Matrix, outcome: i32, hasIntercept: bool): void {
    const nodes = this.nodes
    fill(this.residuals, Infinity, this.predictors + 1)
    this.fitAll(products, outcome, hasIntercept)
    // Backward elimination gives the bounds to start from.
    for (let depth = 0; depth < this.predictors; depth++) {
      const node = nodes[depth]
      this.consider(node.subset, node.size, node.residual)
      node.rank()
      nodes[depth + 1].derive(node, node.order[node.freeCount - 1], node.order, node.freeCount - 1)
    }
    this.branch(0)
  }

  private branch(depth: i32): void {
    const node = this.nodes[depth]
    node.rank()
    let weakestBound = -Infinity
    for (let i = node.freeCount - 1; i >= 0; i--) {
      const dropped = node.order[i]
      const residual = node.residual + node.costs[dropped]
      this.consider(node.subset ^ (1 << node.free[dropped]), node.size - 1, residual)
      const keptCount = node.freeCount - 1 - i
      if (keptCount == 0) continue
      weakestBound = max(weakestBound, this.residuals[max(node.size - 1 - keptCount, 1)])
      if (!(residual < weakestBound)) continue
      this.nodes[depth + 1].derive(node, dropped, node.order.from(i + 1), keptCount)
      this.branch(depth + 1)
    }
  }

  private consider(subset: u32, size: i32, residual: f64): void {
    if (!(residual < this.residuals[size])) return
    this.residuals[size] = residual
    this.subsets[size] = subset
  }

  /** The root, by sweeping every predictor. */
  private fitAll(products: Matrix, outcome: i32, hasIntercept: bool): void {
    const p = this.predictors
    const swept = this.swept
    for (let v = 0; v <= p + 1; v++) {
      const sums = products.row(v <= p ? v : outcome)
      copy(swept.row(v), sums, p + 1)
      swept.row(v)[p + 1] = sums[outcome]
    }
    for (let k = hasIntercept ? 0 : 1; k <= p; k++) {
      const pivotRow = swept.row(k)
      const perPivot = 1 / pivotRow[k]
      pivotRow[k] = 1
      scale(pivotRow, pivotRow, perPivot, p + 2)
      for (let i = 0; i <= p + 1; i++) {
        if (i == k) continue
        const factor = swept.row(i)[k]
        swept.row(i)[k] = 0
        addScaled(swept.row(i), pivotRow, -factor, p + 2)
      }
    }
    const root = this.nodes[0]
    root.subset = (1 << p) - 1
    root.size = p
    root.freeCount = p
    root.residual = swept.row(p + 1)[p + 1]
    for (let a = 0; a < p; a++) {
      root.coefficients[a] = swept.row(a + 1)[p + 1]
      copy(root.inverse.row(a), swept.row(a + 1).from(1), p)
    }
  }
}
