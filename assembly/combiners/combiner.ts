import { Vector, dot, fill, scale, sum, weightedMean } from '../math/vector'
import { Row } from '../parts/row'
import { Eligible } from '../regression/eligible'

/** Inputs stop at 1e100; a forecast far past that comes from a fit that has broken down. */
const LARGEST_FORECAST: f64 = 1e103

/** A method's state. Drivers pass only rows that have a forecast. */
export abstract class Combiner {
  /** Packed, after `weigh`. */
  readonly weights: Vector
  intercept: f64 = 0
  /** False when the last `predict` or `weigh` had too little history, and used equal weights. */
  isEstimated: bool = true
  private predictedStamp: u64 = 0
  private prediction: f64 = 0

  constructor(readonly width: i32) {
    this.weights = Vector.zeros(width)
  }

  /** Changes nothing that a later call can see. */
  predict(row: Row): f64 {
    if (this.predictedStamp == row.stamp) return this.prediction
    let prediction = this.forecast(row)
    if (!(abs(prediction) <= LARGEST_FORECAST)) {
      this.isEstimated = false
      prediction = row.mean()
    }
    this.predictedStamp = row.stamp
    this.prediction = prediction
    return prediction
  }

  /** Learns one row, whose `actual` is set. */
  @inline update(row: Row): void {
    this.learn(row)
    this.predictedStamp = 0
  }

  /** Back to the state of a new combiner, without allocating. */
  restart(): void {
    this.reset()
    this.predictedStamp = 0
  }

  /** Sets `weights` and `intercept` to those behind `predict(row)`. */
  explain(row: Row): void {
    // Weighing overwrites the by-products of `predict` that `learn` may rely on.
    this.predictedStamp = 0
    this.weigh(row)
    const forecast = this.intercept + dot(this.weights, row.forecasts, row.count)
    if (!(abs(forecast) <= LARGEST_FORECAST)) this.weighEqually(row)
  }

  /** Saves or restores the state: see state.ts. */
  abstract visit(): void

  protected abstract weigh(row: Row): void

  protected abstract learn(row: Row): void

  protected abstract reset(): void

  /** For a method to override when it can forecast without working out its weights. */
  protected forecast(row: Row): f64 {
    this.weigh(row)
    return this.intercept + dot(this.weights, row.forecasts, row.count)
  }

  /** Takes the weights of the eligible, and the intercept after them; the others get none. */
  protected adopt(row: Row, eligible: Eligible, solution: Vector): void {
    const weights = this.weights
    const count = eligible.count
    if (count < row.count) fill(weights, 0, row.count)
    for (let m = 0; m < count; m++) weights[eligible.positions[m]] = solution[m]
    this.intercept = solution[count]
    this.isEstimated = true
  }

  protected weighEqually(row: Row): void {
    fill(this.weights, 1 / f64(row.count), row.count)
    this.intercept = 0
    this.isEstimated = false
  }
}

/** A method whose weights are proportional to non-negative shares. */
export abstract class Proportional extends Combiner {
  /** Packed; null while the method cannot be estimated. May be `weights` itself. */
  protected abstract shares(row: Row): Vector | null

  protected forecast(row: Row): f64 {
    const shares = this.shares(row)
    this.isEstimated = shares !== null
    return shares && row.count > 1 ? weightedMean(shares, row.forecasts, row.count) : row.mean()
  }

  protected weigh(row: Row): void {
    const shares = this.shares(row)
    this.isEstimated = true
    if (shares) scale(this.weights, shares, 1 / sum(shares, row.count), row.count)
    else this.weighEqually(row)
  }
}

/** A method that looks at the current row alone. */
export abstract class Memoryless extends Combiner {
  visit(): void {}

  protected learn(_row: Row): void {}

  protected reset(): void {}
}
