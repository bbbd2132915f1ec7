import type { PlanOf } from '../../../methods/catalogue.js'
import type { StateVisitor } from '../../state.js'
import { Combiner } from '../combiners/combiner.js'
import { zeroMatrix, type Matrix } from '../math/matrix.js'
import { PERFECT, snap } from '../math/rounding.js'
import { addScaled, clamp, dot } from '../math/vector.js'
import type { Row } from '../parts/row.js'

/**
 * Weights that follow a random walk from equal weights (Timmermann 2006, equation 53):
 *
 *   actual - mean = Σ tilt × (forecast - mean) + excess × (mean - origin) + intercept + noise.
 */
export class Kalman extends Combiner {
  private readonly means: Float64Array
  private readonly covariances: Matrix
  private rows = 0
  private origin = 0
  /** The estimated variance of the noise, which is also the unit of the intercept's prior and drift. */
  private meanSquare = 0

  constructor(
    private readonly plan: PlanOf<'kalman'>,
    width: number,
  ) {
    super(width)
    this.means = new Float64Array(width + 2)
    this.covariances = zeroMatrix(width + 2, width + 2)
    this.covariances.forEach((row, v) => (row[v] = v <= width ? plan.prior : 0))
  }

  update(row: Row): void {
    const { width, covariances, plan } = this
    const size = width + 2
    const mean = row.mean()
    if (this.rows === 0) this.origin = mean
    const inputs = row.unpack(
      new Float64Array(size),
      row.forecasts.map((forecast) => snap(forecast - mean, mean)),
      0,
    )
    inputs[width] = plan.constraint === 'sum' ? 0 : snap(mean - this.origin, mean)
    inputs[width + 1] = 1
    const surprise = clamp(snap(row.actual - mean, mean) - dot(inputs, this.means, size), -1e101, 1e101)
    this.rows++
    const isFirstError = !(this.meanSquare > PERFECT)
    const unit = isFirstError ? surprise * surprise : this.meanSquare

    for (const v of [...row.columns.subarray(0, row.count), width]) covariances[v][v] += plan.drift
    covariances[width + 1][width + 1] += unit * (isFirstError ? plan.prior : plan.drift)
    const products = inputs.map((_, v) => dot(covariances[v], inputs, size))
    const doubt = Math.max(dot(inputs, products, size), 0)
    // Only the noise's share of a surprise counts, so that a wild forecast does not inflate the estimate.
    if (unit > PERFECT)
      this.meanSquare += (surprise * surprise * (unit / (unit + doubt)) - this.meanSquare) / this.rows
    const variance = doubt + (plan.noise ?? this.meanSquare)
    if (!(variance > PERFECT)) return
    const gains = products.map((product) => product / Math.sqrt(variance))
    addScaled(this.means, gains, clamp(surprise / Math.sqrt(variance), -1e50, 1e50))
    covariances.forEach((own, v) => addScaled(own, gains, -gains[v]))
  }

  visit(state: StateVisitor): void {
    this.rows = state.count('rows', this.rows, Number.MAX_SAFE_INTEGER)
    this.origin = state.number('origin', this.origin)
    this.meanSquare = state.number('meanSquare', this.meanSquare)
    state.vector('means', this.means)
    this.covariances.forEach((row, v) => {
      state.enterItem('covariances', v)
      state.vector('row', row)
      state.leave()
    })
  }

  protected weigh(row: Row): void {
    const { means, width } = this
    let tilts = 0
    for (let i = 0; i < row.count; i++) tilts += means[row.columns[i]]
    for (let i = 0; i < row.count; i++)
      this.weights[i] = means[row.columns[i]] + (1 + means[width] - tilts) / row.count
    this.intercept = means[width + 1] - means[width] * this.origin
    this.isEstimated = this.rows > 0
  }
}
