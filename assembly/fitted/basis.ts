import { Columns } from '../math/columns'
import { PERFECT } from '../math/rounding'
import { Vector, addScaled, copy, fill, scale, shift } from '../math/vector'
import { Regressor } from './regressor'
import { Sample } from './sample'

/** A column with less than this share of its own left after the others is a mix of them. */
export const DEPENDENT: f64 = 1e-10

/**
 * An orthonormal basis for the forecasts that weights and intercept can make. An estimator works
 * in it, free of twins and of scale, and hands back its errors to be turned into weights.
 */
export class Basis {
  size: i32 = 0
  readonly columns: Columns = new Columns()
  private readonly regressor: Regressor
  private readonly scratch: Columns = new Columns()

  constructor(
    private readonly sample: Sample,
    width: i32,
    private readonly hasIntercept: bool,
    private readonly sumsToOne: bool,
  ) {
    this.regressor = new Regressor(sample, width, hasIntercept, sumsToOne)
  }

  /** Also puts the least-squares errors in `errors`. */
  build(errors: Vector): void {
    const sample = this.sample
    const n = sample.n
    const best = sample.best()
    const base = sample.deviations.at(best)
    const baseSize = sample.moment(base, base)
    const columns = this.columns.reserve(sample.p + 2, n)
    this.size = 0
    if (this.hasIntercept) fill(columns.at(this.size++), 1, n)
    if (!this.sumsToOne) {
      const level = columns.at(this.size)
      const mean = sample.centredLevels(level, base)
      if (!this.hasIntercept) shift(level, level, mean, n)
      this.admit(sample.moment(level, level) + baseSize)
    }
    for (let m = 0; m < sample.p; m++) {
      if (m == best) continue
      const own = sample.deviations.at(m)
      copy(columns.at(this.size), own, n)
      addScaled(columns.at(this.size), base, -1, n)
      this.admit(sample.moment(own, own) + baseSize)
    }
    this.residualise(sample.errorsOf(errors, best))
  }

  residualise(x: Vector): void {
    const sample = this.sample
    for (let k = 0; k < this.size; k++)
      addScaled(x, this.columns.at(k), -sample.moment(x, this.columns.at(k)), sample.n)
  }

  /** The weights and intercept that best account for the actual less `unexplained`. */
  express(out: Vector, unexplained: Vector): void {
    const sample = this.sample
    const target = this.scratch.reserve(1, sample.n).at(0)
    copy(target, sample.residuals, sample.n)
    addScaled(target, unexplained, -1, sample.n)
    this.regressor.solve(out, sample.deviations, sample.p, target)
  }

  private admit(size: f64): void {
    const column = this.columns.at(this.size)
    this.residualise(column)
    const own = this.sample.moment(column, column)
    if (!(own > DEPENDENT * size && own > PERFECT)) return
    scale(column, column, 1 / sqrt(own), this.sample.n)
    this.size++
  }
}
