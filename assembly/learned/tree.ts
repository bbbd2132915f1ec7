import { Columns } from '../math/columns'
import { Indices } from '../math/indices'
import { TIE } from '../math/rounding'
import { Vector, fill, multiply } from '../math/vector'
import { Random } from '../random/random'
import { Node } from './node'
import { Splitter } from './splitter'
import { TrainingSet } from './training-set'

export const UNLIMITED = i32.MAX_VALUE
/** A gain below this share of a node's squared mean is rounding. */
const PURE: f64 = 1e-24

/** A regression tree (Breiman and others 1984), grown again and again in the same memory. */
export class Tree {
  nodeCount: i32 = 0
  private readonly nodes: Columns = new Columns()
  private readonly byRow: Columns = new Columns()
  private readonly candidates: Indices
  private rowCount: i32 = 0
  private target: Vector = Vector.zeros(0)
  private features: i32 = 0
  private nodeSize: i32 = 0

  constructor(
    private readonly set: TrainingSet,
    private readonly splitter: Splitter,
    private readonly random: Random,
    width: i32,
  ) {
    this.candidates = Indices.ascending(width)
  }

  @inline private get counts(): Vector {
    return this.byRow.at(0)
  }

  @inline private get masses(): Vector {
    return this.byRow.at(1)
  }

  @inline private get pulls(): Vector {
    return this.byRow.at(2)
  }

  @inline private get rows(): Indices {
    return changetype<Indices>(this.byRow.at(3))
  }

  @inline node(i: i32): Node {
    return changetype<Node>(this.nodes.at(i))
  }

  /** Draws a share of the rows outside those from `start` up to `end`. */
  draw(share: f64, start: i32, end: i32, isReplacing: bool): void {
    const n = this.set.n
    this.byRow.reserve(4, n)
    this.nodes.reserve(2 * n, i32(offsetof<Node>() >> 3))
    const counts = this.counts
    const rows = this.rows
    const available = n - (end - start)
    const draws = max(i32(share * available), 1)
    fill(counts, 0, n)
    for (let i = 0; i < available; i++) rows[i] = i < start ? i : i + end - start
    for (let i = 0; i < draws; i++) {
      if (!isReplacing) rows.swap(i, i + this.below(available - i))
      const row = rows[isReplacing ? this.below(available) : i]
      counts[row] = counts[row] + 1
    }
    multiply(this.masses, counts, this.set.weights, n)
    let drawn = 0
    for (let t = 0; t < n; t++) {
      rows[drawn] = t
      drawn += i32(counts[t] > 0)
    }
    this.rowCount = drawn
  }

  /** Splits nodes larger than `nodeSize`, each on the best of so many random `features`. */
  grow(target: Vector, features: i32, nodeSize: i32, splits: i32): void {
    this.target = target
    this.features = features
    this.nodeSize = nodeSize
    this.nodeCount = 0
    for (let k = 0; k < this.set.p; k++) this.candidates[k] = k
    this.addNode(0, this.rowCount, true)
    if (splits == UNLIMITED) {
      for (let i = 0; i < this.nodeCount; i++) if (this.node(i).gain > 0) this.split(this.node(i), true)
      return
    }
    for (let made = 1; made <= splits; made++) {
      const best = this.bestLeaf()
      if (best < 0) return
      this.split(this.node(best), made < splits)
    }
  }

  /** Where row t comes to rest below `node`, if nodes no larger than `nodeSize` are leaves. */
  descend(node: Node, t: i32, nodeSize: i32): Node {
    while (node.left != 0 && node.size > nodeSize)
      node = this.node(node.left + i32(this.set.feature(node.feature)[t] > node.threshold))
    return node
  }

  private below(count: i32): i32 {
    return i32(this.random.uniform() * count)
  }

  private bestLeaf(): i32 {
    let best = -1
    let gain: f64 = 0
    for (let i = 0; i < this.nodeCount; i++) {
      const node = this.node(i)
      if (node.left == 0 && node.gain > gain * (1 + TIE)) {
        best = i
        gain = node.gain
      }
    }
    return best
  }

  private split(node: Node, maySplitAgain: bool): void {
    const rows = this.rows
    const values = this.set.feature(node.feature)
    const threshold = node.threshold
    const end = node.end
    let middle = node.start
    for (let i = middle; i < end; i++) {
      const row = rows[i]
      rows[i] = rows[middle]
      rows[middle] = row
      middle += i32(values[row] <= threshold)
    }
    node.left = this.nodeCount
    this.addNode(node.start, middle, maySplitAgain)
    this.addNode(middle, end, maySplitAgain)
  }

  private addNode(start: i32, end: i32, maySplit: bool): void {
    const node = this.node(this.nodeCount++)
    const rows = this.rows
    const masses = this.masses
    const counts = this.counts
    const target = this.target
    let mass: f64 = 0
    let total: f64 = 0
    let size: f64 = 0
    for (let i = start; i < end; i++) {
      const row = rows[i]
      mass += masses[row]
      total += masses[row] * target[row]
      size += counts[row]
    }
    node.start = start
    node.end = end
    node.left = 0
    node.gain = 0
    node.mean = total / mass
    node.mass = mass
    node.size = size
    if (maySplit && size > this.nodeSize) this.findSplit(node)
  }

  /** Splits within rounding of each other tie, and the first wins, so that both engines grow the same tree. */
  private findSplit(node: Node): void {
    const rows = this.rows
    const masses = this.masses
    const pulls = this.pulls
    const target = this.target
    const mean = node.mean
    const p = this.set.p
    let squares: f64 = 0
    for (let i = node.start, end = node.end; i < end; i++) {
      const row = rows[i]
      const gap = target[row] - mean
      pulls[row] = masses[row] * gap
      squares += masses[row] * gap * gap
    }
    const margin = TIE * squares + PURE * node.mass * mean * mean
    for (let k = 0; k < this.features; k++) {
      if (this.features < p) this.candidates.swap(k, k + this.below(p - k))
      this.splitter.improve(node, this.candidates[k], rows, masses, pulls, margin)
    }
  }
}
