/** A node of the tree being grown. */
@unmanaged
export class Node {
  /** Its rows are those from `start` up to `end` in the tree's list. */
  start: i32 = 0
  end: i32 = 0
  /** The right child follows the left. 0 in a leaf. */
  left: i32 = 0
  /** With `threshold` and `gain`, the best split found, whether or not it has been made. */
  feature: i32 = 0
  threshold: f64 = 0
  /** The fall in the sum of squares; 0 if there is no split. */
  gain: f64 = 0
  mean: f64 = 0
  mass: f64 = 0
  /** Counts a row as often as it was drawn. */
  size: f64 = 0
}
