import type { Block } from '../engine/engine.js'
import type { WorldRun } from './plan.js'
import type { Tally } from './tally.js'

/** In the units of `WorldRun.cost`: some tens of milliseconds. */
const BLOCK_WORK = 16e6
export const LARGEST_BLOCK = 4096
/** The most replications that a kernel runs at once. */
const LARGEST_BATCH = 16

/** Consecutive blocks, `to` excluded. */
export interface Stretch {
  readonly from: number
  readonly to: number
}

/** The tally of one node of a tree. */
export interface Piece extends Stretch {
  readonly tally: Tally
}

/** It depends on the scenario alone, never on the threads or the machines. */
function blockSizeFor({ cost }: WorldRun): number {
  const size = Math.min(Math.ceil(BLOCK_WORK / cost), LARGEST_BLOCK)
  return size <= LARGEST_BATCH ? size : LARGEST_BATCH * Math.ceil(size / LARGEST_BATCH)
}

/**
 * Sums a run's blocks along a fixed binary tree: 0 with 1, 2 with 3, then those two sums, and so on.
 * So the bits depend neither on who computes which node nor on the order in which they arrive, and any
 * stretch of finished blocks is held in a number of pieces that grows with its logarithm.
 */
export class BlockTree {
  readonly blocks: number
  /** The blocks to compute here, in order and with gaps between: all of them, except in a shard. */
  share: Stretch[]
  /** In order, with no two that are halves of one node. */
  readonly pieces: Piece[] = []

  constructor(
    readonly run: WorldRun,
    readonly blockSize: number = blockSizeFor(run),
  ) {
    this.blocks = Math.ceil(run.replications / blockSize)
    this.share = [{ from: 0, to: this.blocks }]
  }

  replicationsIn({ from, to }: Stretch): Block {
    const [first, end] = [from, to].map((block) => Math.min(block * this.blockSize, this.run.replications))
    return { first, count: end - first }
  }

  /** The largest node that starts the stretch and lies within it, of at most `most` blocks. */
  firstNode({ from, to }: Stretch, most: number = Infinity): Stretch {
    const end = (size: number): number => Math.min(from + size, this.blocks)
    let size = 1
    while (end(size) < to && 2 * size <= most && from % (2 * size) === 0 && end(2 * size) <= to) size *= 2
    return { from, to: end(size) }
  }

  /** The nodes that are left to compute. `most` is asked before each, for a bound on its blocks. */
  *missingNodes(most: () => number): Generator<Stretch> {
    for (const gap of this.gaps()) {
      for (let { from } = gap; from < gap.to;) {
        const node = this.firstNode({ from, to: gap.to }, most())
        yield node
        from = node.to
      }
    }
  }

  /** Whether the stretch is a node within the share, none of which has been added yet. */
  lacks(node: Stretch): boolean {
    return (
      node.from < node.to &&
      this.gaps().some(({ from, to }) => from <= node.from && node.to <= to) &&
      this.firstNode(node).to === node.to
    )
  }

  /** The piece's tally becomes the tree's own, and may change. */
  add(piece: Piece): void {
    if (!this.lacks(piece)) throw new Error(`Blocks ${piece.from} to ${piece.to} are not a missing node`)
    const { pieces } = this
    pieces.splice(pieces.findLastIndex(({ from }) => from < piece.from) + 1, 0, piece)
    // From the right, so that a node which has just been made meets its other half next.
    for (let i = pieces.length - 2; i >= 0; i--) {
      while (i + 1 < pieces.length && this.areHalves(pieces[i], pieces[i + 1])) {
        const [left, right] = [pieces[i], pieces[i + 1]]
        left.tally.append(right.tally)
        pieces.splice(i, 2, { ...left, to: right.to })
      }
    }
  }

  private areHalves(left: Stretch, right: Stretch): boolean {
    const size = 2 * (left.to - left.from)
    return (
      left.to === right.from && left.from % size === 0 && right.to === Math.min(left.from + size, this.blocks)
    )
  }

  private gaps(): Stretch[] {
    const { pieces } = this
    const gaps: Stretch[] = []
    let next = 0
    for (const stretch of this.share) {
      let { from } = stretch
      for (; next < pieces.length && pieces[next].from < stretch.to; from = pieces[next++].to)
        gaps.push({ from, to: pieces[next].from })
      gaps.push({ from, to: stretch.to })
    }
    return gaps.filter(({ from, to }) => from < to)
  }
}

export function* missingNodes(
  trees: BlockTree[],
  most: (tree: BlockTree) => number,
): Generator<[BlockTree, Stretch]> {
  for (const tree of trees) for (const node of tree.missingNodes(() => most(tree))) yield [tree, node]
}
