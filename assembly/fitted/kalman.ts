import { Combiner } from '../combiners/combiner'
import { Matrix } from '../math/matrix'
import { PERFECT, snap } from '../math/rounding'
import { Vector, addScaled, dot, fill, scale } from '../math/vector'
import { Row } from '../parts/row'
import { Plan } from '../plan'
import * as state from '../state'

/**
 * Weights that follow a random walk from equal weights (Timmermann 2006, equation 53). The state is a
 * tilt for each forecaster, the excess of the weights' sum over one, and the intercept:
 *
 *   actual - mean = Σ tilt × (forecast - mean) + excess × (mean - origin) + intercept + noise.
 */
export class Kalman extends Combiner {
  private readonly drift: f64
  private readonly prior: f64
  private readonly noise: f64
  private readonly sumsToOne: bool
  private readonly means: Vector
  private readonly covariances: Matrix
  private readonly inputs: Vector
  private readonly gains: Vector
  private rows: f64 = 0
  private origin: f64 = 0
  /** The estimated variance of the noise, which is also the unit of the intercept's prior and drift. */
  private meanSquare: f64 = 0

  constructor(plan: Plan, width: i32) {
    super(width)
    this.drift = plan.number('drift')
    this.prior = plan.number('prior')
    this.noise = plan.number('noise')
    this.sumsToOne = plan.is('constraint', 'sum')
    this.means = Vector.zeros(width + 2)
    this.covariances = new Matrix(width + 2, width + 2)
    this.inputs = Vector.zeros(width + 2)
    this.gains = Vector.zeros(width + 2)
    this.reset()
  }

  visit(): void {
    this.rows = state.count('rows', this.rows, f64.MAX_SAFE_INTEGER)
    this.origin = state.number('origin', this.origin)
    this.meanSquare = state.number('meanSquare', this.meanSquare)
    state.vector('means', this.means.address, this.width + 2)
    for (let v = 0; v < this.width + 2; v++) {
      state.enterItem('covariances', v)
      state.vector('row', this.covariances.row(v).address, this.width + 2)
      state.leave()
    }
  }

  protected weigh(row: Row): void {
    const means = this.means
    const excess = means[this.width]
    let tilts: f64 = 0
    for (let i = 0; i < row.count; i++) tilts += means[row.columns[i]]
    for (let i = 0; i < row.count; i++)
      this.weights[i] = means[row.columns[i]] + (1 + excess - tilts) / f64(row.count)
    this.intercept = means[this.width + 1] - excess * this.origin
    this.isEstimated = this.rows > 0
  }

  protected learn(row: Row): void {
    const width = this.width
    const size = width + 2
    const inputs = this.inputs
    const gains = this.gains
    const mean = row.mean()
    if (this.rows == 0) this.origin = mean
    fill(inputs, 0, size)
    for (let i = 0; i < row.count; i++) inputs[row.columns[i]] = snap(row.forecasts[i] - mean, mean)
    inputs[width] = this.sumsToOne ? 0 : snap(mean - this.origin, mean)
    inputs[width + 1] = 1
    const surprise = min(max(snap(row.actual - mean, mean) - dot(inputs, this.means, size), -1e101), 1e101)
    this.rows += 1
    const isFirstError = !(this.meanSquare > PERFECT)
    const unit = isFirstError ? surprise * surprise : this.meanSquare

    fill(gains, 0, size)
    for (let i = 0; i < row.count + 2; i++) {
      const v = i < row.count ? row.columns[i] : width + i - row.count
      const covariances = this.covariances.row(v)
      covariances[v] =
        covariances[v] + (v <= width ? this.drift : unit * (isFirstError ? this.prior : this.drift))
      addScaled(gains, covariances, inputs[v], size)
    }
    const doubt = max(dot(inputs, gains, size), 0)
    // Only the noise's share of a surprise counts, so that a wild forecast does not inflate the estimate.
    if (unit > PERFECT)
      this.meanSquare += (surprise * surprise * (unit / (unit + doubt)) - this.meanSquare) / this.rows
    const variance = doubt + (isNaN(this.noise) ? this.meanSquare : this.noise)
    if (!(variance > PERFECT)) return
    // Scaling the gains by a root keeps the covariances exactly symmetric.
    scale(gains, gains, 1 / sqrt(variance), size)
    addScaled(this.means, gains, min(max(surprise / sqrt(variance), -1e50), 1e50), size)
    for (let v = 0; v < size; v++)
      if (gains[v] != 0) addScaled(this.covariances.row(v), gains, -gains[v], size)
  }

  protected reset(): void {
    this.rows = 0
    this.origin = 0
    this.meanSquare = 0
    fill(this.means, 0, this.width + 2)
    for (let v = 0; v < this.width + 2; v++) {
      fill(this.covariances.row(v), 0, this.width + 2)
      if (v <= this.width) this.covariances.row(v)[v] = this.prior
    }
  }
}
