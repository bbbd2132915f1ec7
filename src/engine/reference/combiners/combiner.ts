import type { StateVisitor } from '../../state.js'
import { dot, normalise } from '../math/vector.js'
import type { Row } from '../parts/row.js'

/** Inputs stop at 1e100; a forecast far past that comes from a fit that has broken down. */
const LARGEST_FORECAST = 1e103

/** A method's state. Drivers pass only rows that have a forecast. */
export abstract class Combiner {
  /** Packed, after `predict`. */
  readonly weights: Float64Array
  intercept = 0
  /** False when the last `predict` had too little history, and used equal weights. */
  isEstimated = true

  constructor(readonly width: number) {
    this.weights = new Float64Array(width)
  }

  predict(row: Row): number {
    this.isEstimated = true
    this.weigh(row)
    const forecast = this.intercept + dot(this.weights, row.forecasts, row.count)
    if (Math.abs(forecast) <= LARGEST_FORECAST) return forecast
    this.weighEqually(row)
    return row.mean()
  }

  /** Learns one row, whose `actual` is set. */
  abstract update(row: Row): void

  abstract visit(state: StateVisitor): void

  protected abstract weigh(row: Row): void

  /** Takes the weights of some columns, and the intercept after them; the others get none. */
  protected adopt(row: Row, members: readonly number[], solution: ArrayLike<number>): void {
    for (let i = 0, m = 0; i < row.count; i++)
      this.weights[i] = members[m] === row.columns[i] ? solution[m++] : 0
    this.intercept = solution[members.length]
  }

  protected weighEqually(row: Row): void {
    this.weights.fill(1 / row.count)
    this.intercept = 0
    this.isEstimated = false
  }
}

/** A method whose weights are proportional to non-negative shares. */
export abstract class Proportional extends Combiner {
  /** Puts the shares in `weights`. False while the method cannot be estimated. */
  protected abstract share(row: Row): boolean

  protected weigh(row: Row): void {
    if (this.share(row)) normalise(this.weights, row.count)
    else this.weighEqually(row)
  }
}

/** A method that looks at the current row alone. */
export abstract class Memoryless extends Combiner {
  update(): void {}

  visit(): void {}
}
