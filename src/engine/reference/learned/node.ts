export interface Split {
  feature: number
  threshold: number
  /** The fall in the sum of squares. */
  gain: number
}

export interface Node {
  rows: number[]
  mean: number
  mass: number
  /** Counts a row as often as it was drawn. */
  size: number
  /** The best split found, whether or not it has been made. */
  split: Split | undefined
  children: [Node, Node] | undefined
}
