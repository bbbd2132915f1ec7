import type { Node } from './node.js'
import { predictTree } from './tree.js'

/** A constant plus a multiple of a sum of trees. */
export interface Ensemble {
  constant: number
  factor: number
  trees: Node[][]
}

export function predictEnsemble({ constant, factor, trees }: Ensemble, point: ArrayLike<number>): number {
  return trees.reduce((total, tree) => total + factor * predictTree(tree, (k) => point[k]), constant)
}

/** The fall in the sum of squares from the splits on each feature. */
export function gainsOf(ensembles: Ensemble[], p: number): Float64Array {
  const gains = new Float64Array(p)
  for (const { trees } of ensembles)
    for (const nodes of trees)
      for (const { split, children } of nodes) if (split && children) gains[split.feature] += split.gain
  return gains
}
