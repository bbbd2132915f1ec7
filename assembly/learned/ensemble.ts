import { allocate } from '../heap'
import { Vector, fill } from '../math/vector'
import { Tree } from './tree'

/** What a forecast needs of a node. */
@unmanaged
class Branch {
  /** How many branches on the left child is, or 0 in a leaf. */
  toLeft: i32 = 0
  feature: i32 = 0
  /** The threshold, or in a leaf what the tree adds. */
  value: f64 = 0
}

/** A constant plus a sum of trees. They lie end to end, each after a branch that gives its length. */
export class Ensemble {
  constant: f64 = 0
  /** The fall in the sum of squares from the splits on each feature. */
  readonly gains: Vector
  private branches: usize = 0
  private length: i32 = 0
  private capacity: i32 = 0

  constructor(private readonly width: i32) {
    this.gains = Vector.zeros(width)
  }

  clear(constant: f64): void {
    this.constant = constant
    this.length = 0
    fill(this.gains, 0, this.width)
  }

  add(tree: Tree, factor: f64): void {
    this.reserve(this.length + tree.nodeCount + 1)
    this.at(this.length++).toLeft = tree.nodeCount + 1
    for (let i = 0; i < tree.nodeCount; i++) {
      const node = tree.node(i)
      const branch = this.at(this.length++)
      const isLeaf = node.left == 0
      branch.toLeft = isLeaf ? 0 : node.left - i
      branch.feature = node.feature
      branch.value = isLeaf ? factor * node.mean : node.threshold
      if (!isLeaf) this.gains[node.feature] = this.gains[node.feature] + node.gain
    }
  }

  predict(features: Vector): f64 {
    let total: f64 = 0
    for (let head = 0; head < this.length; head += this.at(head).toLeft) {
      let i = head + 1
      for (let branch = this.at(i); branch.toLeft != 0; branch = this.at(i))
        i += branch.toLeft + i32(features[branch.feature] > branch.value)
      total += this.at(i).value
    }
    return this.constant + total
  }

  @inline private at(i: i32): Branch {
    return changetype<Branch>(this.branches + usize(i) * offsetof<Branch>())
  }

  private reserve(length: i32): void {
    if (length <= this.capacity) return
    const branches = allocate(2 * u64(length) * offsetof<Branch>())
    memory.copy(branches, this.branches, usize(this.length) * offsetof<Branch>())
    this.branches = branches
    this.capacity = 2 * length
  }
}
