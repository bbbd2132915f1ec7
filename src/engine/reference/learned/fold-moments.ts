import { largest, least } from '../math/vector.js'
import type { Fold } from './folds.js'
import { meanOver, type TrainingSet } from './training-set.js'

/** The second moments of the features and, at position p, the target, over a fold's training rows. */
export class FoldMoments {
  readonly p: number
  /** About the means if there is an intercept, and about zero if not. */
  readonly products: number[][]
  readonly variances: number[] = []
  private readonly range: number
  private readonly means: number[] = []
  private readonly centred: number[][] = []

  constructor(
    private readonly set: TrainingSet,
    private readonly fold: Fold,
    private readonly hasIntercept: boolean,
  ) {
    const { training } = fold
    const { weights } = set
    const mass = training.reduce((total, t) => total + weights[t], 0)
    const columns = [...set.features, set.target]
    this.range = largest(set.target, set.n) - least(set.target, set.n)
    this.p = set.features.length
    this.products = columns.map(() => [])
    columns.forEach((values, a) => {
      // Measured from one of its own values, a constant becomes exactly zero.
      const origin = values[training[training.length - 1]]
      const column: number[] = []
      for (let t = 0; t < set.n; t++) column.push(values[t] - origin)
      const offset = meanOver(training, column, weights)
      for (let t = 0; t < set.n; t++) column[t] -= offset
      this.centred.push(column)
      this.means.push(origin + offset)
      this.centred.forEach((other, b) => {
        let total = 0
        for (const t of training) total += weights[t] * column[t] * other[t]
        if (b === a) this.variances.push(total / mass)
        this.products[a][b] = this.products[b][a] =
          total / mass + (hasIntercept ? 0 : this.means[a] * this.means[b])
      })
    })
  }

  intercept(weights: number[]): number {
    return this.hasIntercept ? this.meanError(weights) : 0
  }

  /**
   * The weighted sum of squared errors on the rows held out. None counts as more than the range of the
   * target, or one wild forecast would choose the penalty alone.
   */
  heldOutLoss(weights: number[]): number {
    const offset = this.hasIntercept ? 0 : this.meanError(weights)
    let loss = 0
    for (const t of this.fold.heldOut) {
      let error = this.centred[this.p][t] + offset
      for (let k = 0; k < this.p; k++) error -= weights[k] * this.centred[k][t]
      loss += this.set.weights[t] * Math.min(Math.abs(error), this.range) ** 2
    }
    return loss
  }

  private meanError(weights: number[]): number {
    return weights.reduce((error, weight, k) => error - weight * this.means[k], this.means[this.p])
  }
}
