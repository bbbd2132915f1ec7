import { TIE } from '../math/rounding.js'
import type { Random } from '../random/random.js'
import type { Node } from './node.js'
import { bestSplit } from './splitter.js'
import { meanOver, type TrainingSet } from './training-set.js'

interface Growth {
  /** The share of the rows to draw. */
  subsample: number
  isReplacing: boolean
  /** Candidates drawn for each split. */
  features: number
  /** Only larger nodes are split. */
  nodeSize: number
  leafSize: number
  /** With a limit, the most useful splits are made first. */
  splits: number
}

/** A regression tree on a draw from `rows` (Breiman and others 1984): its nodes, the root first. */
export function growTree(set: TrainingSet, rows: number[], growth: Growth, random: Random): Node[] {
  const { features, target } = set
  const counts = drawCounts(set.n, rows, growth, random)
  const masses = counts.map((count, t) => count * set.weights[t])
  const order = features.map((_, k) => k)
  const nodes: Node[] = []

  const addNode = (own: number[], maySplit: boolean): Node => {
    const total = (values: number[]): number => own.reduce((sum, t) => sum + values[t], 0)
    const mean = meanOver(own, target, masses)
    const node: Node = {
      rows: own,
      mean,
      mass: total(masses),
      size: total(counts),
      split: undefined,
      children: undefined,
    }
    if (maySplit && node.size > growth.nodeSize) {
      if (growth.features < order.length) shuffleFront(order, growth.features, random)
      const data = { features, target, masses, leafSize: growth.leafSize }
      node.split = bestSplit(node, order.slice(0, growth.features), data)
    }
    nodes.push(node)
    return node
  }
  const divide = (node: Node, maySplitAgain: boolean): void => {
    if (node.split === undefined) return
    const { feature, threshold } = node.split
    const side = (isLeft: boolean): number[] =>
      node.rows.filter((t) => features[feature][t] <= threshold === isLeft)
    node.children = [addNode(side(true), maySplitAgain), addNode(side(false), maySplitAgain)]
  }

  addNode(
    rows.filter((t) => counts[t] > 0),
    true,
  )
  if (growth.splits === Infinity) for (const node of nodes) divide(node, true)
  else for (let made = 1; made <= growth.splits; made++) divide(bestLeaf(nodes), made < growth.splits)
  return nodes
}

/** The tree's forecast, if nodes no larger than `nodeSize` are leaves. */
export function predictTree(
  nodes: Node[],
  valueOf: (feature: number) => number,
  nodeSize: number = 0,
): number {
  let node = nodes[0]
  while (node.children && node.split && node.size > nodeSize)
    node = node.children[valueOf(node.split.feature) > node.split.threshold ? 1 : 0]
  return node.mean
}

function bestLeaf(nodes: Node[]): Node {
  const gain = (node: Node): number => node.split?.gain ?? 0
  return nodes
    .filter((node) => node.children === undefined)
    .reduce((best, node) => (gain(node) > gain(best) * (1 + TIE) ? node : best))
}

function drawCounts(n: number, rows: number[], growth: Growth, random: Random): number[] {
  const counts = new Array<number>(n).fill(0)
  const pool = [...rows]
  const draws = Math.max(Math.floor(growth.subsample * rows.length), 1)
  if (!growth.isReplacing) shuffleFront(pool, draws, random)
  for (let i = 0; i < draws; i++)
    counts[pool[growth.isReplacing ? Math.floor(random.uniform() * pool.length) : i]]++
  return counts
}

/** The first `count` steps of a Fisher-Yates shuffle. */
function shuffleFront(items: number[], count: number, random: Random): void {
  for (let i = 0; i < count; i++) {
    const j = i + Math.floor(random.uniform() * (items.length - i))
    ;[items[i], items[j]] = [items[j], items[i]]
  }
}
