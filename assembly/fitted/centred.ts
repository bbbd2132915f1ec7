import { Columns } from '../math/columns'
import { Vector, dot, fill } from '../math/vector'
import { Sample } from './sample'

/** The covariances of a sample's forecasts and, at position p, its actual. */
export class Centred {
  readonly covariances: Columns = new Columns()
  private readonly columns: Columns = new Columns()
  private readonly means: Vector

  constructor(width: i32) {
    this.means = Vector.zeros(width + 1)
  }

  load(sample: Sample): void {
    const p = sample.p
    const columns = this.columns.reserve(p + 1, sample.n)
    for (let m = 0; m <= p; m++) {
      const offsets = m < p ? sample.deviations.at(m) : sample.residuals
      this.means[m] = sample.centredLevels(columns.at(m), offsets)
      // What is left of a constant forecast is the rounding of its deviations.
      if (sample.moment(columns.at(m), columns.at(m)) < 1e-28 * sample.moment(offsets, offsets))
        fill(columns.at(m), 0, sample.n)
    }
    sample.fillMoments(this.covariances.reserve(p + 1, p + 1), columns, p + 1)
  }

  /** Completes a solution whose p weights are set. */
  addIntercept(solution: Vector, p: i32): void {
    solution[p] = this.means[p] - dot(solution, this.means, p)
  }
}
