import { Columns } from '../math/columns'
import { Indices } from '../math/indices'
import { Vector, copy, fill, shift, weightedDot } from '../math/vector'
import { Gram } from '../regression/gram'
import { LeastSquares } from '../regression/least-squares'
import { Sample } from './sample'

/** regression/least-squares.ts on columns of a sample, which settles twins the same way for every method. */
export class Regressor {
  private readonly gram: Gram
  private readonly fit: LeastSquares
  private readonly everyone: Indices
  private readonly others: Columns = new Columns()

  constructor(
    private readonly sample: Sample,
    width: i32,
    private readonly hasIntercept: bool,
    sumsToOne: bool,
  ) {
    const gram = new Gram(width)
    this.gram = gram
    this.fit = new LeastSquares(gram, hasIntercept, sumsToOne)
    this.everyone = Indices.ascending(width)
  }

  /** Weights, then the intercept. The forecasts and the target are deviations from the sample's centres. */
  solve(out: Vector, forecasts: Columns, count: i32, target: Vector): void {
    const sample = this.sample
    const gram = this.gram
    const n = sample.n
    const others = this.others.reserve(3, n)
    fill(others.at(2), 0, n)
    gram.origin = this.hasIntercept ? sample.centredLevels(others.at(0), others.at(2)) : 0
    shift(others.at(0), sample.centres, -gram.origin, n)
    copy(others.at(1), target, n)
    fill(others.at(2), 1, n)
    for (let a = 0; a < count + 3; a++) {
      const x = a < count ? forecasts.at(a) : others.at(a - count)
      const sums = gram.row(a < count ? a : gram.width + a - count)
      for (let b = 0; b <= a; b++) {
        const y = b < count ? forecasts.at(b) : others.at(b - count)
        sums[b < count ? b : gram.width + b - count] = weightedDot(sample.weights, x, y, n)
      }
    }
    copy(out, this.fit.solveAfresh(this.everyone, count), count + 1)
  }
}
