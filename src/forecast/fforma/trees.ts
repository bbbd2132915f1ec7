/** A leaf adds one number to each model's score. */
export type FformaTree = readonly number[] | FformaSplit

export interface FformaSplit {
  readonly feature: string
  /** A value equal to it goes below. */
  readonly threshold: number
  readonly below: FformaTree
  readonly above: FformaTree
}

export type Features = Readonly<Record<string, number>>

export function addLeaf(scores: Float64Array, tree: FformaTree, features: Features): void {
  let node = tree
  while ('feature' in node) node = features[node.feature] <= node.threshold ? node.below : node.above
  for (let m = 0; m < scores.length; m++) scores[m] += node[m]
}

/** No weight is 0, so that whichever models can be fitted still share the whole. */
const LOWEST_LOG_WEIGHT = -600

/** The softmax of the trees' summed leaves. */
export function weightsFromTrees(
  trees: readonly FformaTree[],
  features: Features,
  models: number,
): Float64Array {
  const scores = new Float64Array(models)
  for (const tree of trees) addLeaf(scores, tree, features)
  const top = Math.max(...scores)
  const shares = scores.map((score) => Math.exp(Math.max(score - top, LOWEST_LOG_WEIGHT)))
  const mass = shares.reduce((total, share) => total + share)
  return shares.map((share) => share / mass)
}
