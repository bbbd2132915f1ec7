import { Cholesky } from '../math/cholesky'
import { Columns } from '../math/columns'
import { PERFECT } from '../math/rounding'
import { Vector, addScaled, copy, dot, fill } from '../math/vector'
import { Row } from '../parts/row'
import { Plan } from '../plan'
import { Basis, DEPENDENT } from './basis'
import { Refitted } from './refitted'

/** Just enough to make twin terms share their coefficient. */
const RIDGE: f64 = 1e-8
/** Keeps a power of a wild forecast finite. */
const WILDEST: f64 = 1e6

/**
 * Least squares on the forecasts and on further terms in z, the forecasts standardised by the
 * actual's mean and spread (Timmermann 2006, equations 60 and 62). The weights reported are the
 * slopes at the row being forecast.
 */
export abstract class Expansion extends Refitted {
  private readonly basis!: Basis
  private readonly cholesky: Cholesky = new Cholesky()
  private readonly byRow: Columns = new Columns()
  private readonly byTerm: Columns = new Columns()
  private readonly z: Vector
  private readonly slopes: Vector
  private readonly local: Vector
  private mean: f64 = 0
  private perSpread: f64 = 0

  constructor(plan: Plan, width: i32, hasIntercept: bool, sumsToOne: bool) {
    super(plan, width, i32(hasIntercept), width)
    this.z = Vector.zeros(width)
    this.slopes = Vector.zeros(width)
    this.local = Vector.zeros(width + 1)
    this.basis = new Basis(this.sample, width, hasIntercept, sumsToOne)
  }

  protected abstract termCount(): i32

  /** `t` counts the sample's rows from 0. */
  protected abstract terms(out: Vector, z: Vector, t: i32): void

  /** Adds the gradient in z of Σ coefficients × terms. */
  protected abstract addSlopes(out: Vector, z: Vector, t: i32, coefficients: Vector): void

  /** Called once the sample is known. */
  protected prepare(): void {}

  /** The z of a forecast of zero. */
  protected get zeroLevel(): f64 {
    return -this.mean * this.perSpread
  }

  protected fit(): bool {
    const sample = this.sample
    const n = sample.n
    const count = this.termCount()
    if (n <= sample.p + 1 + count) return false
    this.prepare()
    const byRow = this.byRow.reserve(2 * count + 1, n)
    const errors = byRow.at(2 * count)
    const values = this.byTerm.reserve(2, count).at(0)
    this.mean = sample.centredLevels(errors, sample.residuals)
    const variance = sample.moment(errors, errors)
    this.perSpread = variance > PERFECT ? 1 / sqrt(variance) : 0
    for (let t = 0; t < n; t++) {
      for (let m = 0; m < sample.p; m++)
        this.z[m] = this.standardise(sample.centres[t] - this.mean + sample.deviations.at(m)[t])
      this.terms(values, this.z, t)
      for (let k = 0; k < count; k++) byRow.at(k)[t] = values[k]
    }
    this.basis.build(errors)
    const coefficients = this.solveTerms(count, errors)
    fill(errors, 0, n)
    for (let k = 0; k < count; k++) addScaled(errors, byRow.at(k), coefficients[k], n)
    this.basis.express(this.solution, errors)
    return true
  }

  protected solutionFor(row: Row): Vector {
    const p = this.sample.p
    const t = this.sample.n + this.archive.pending
    const values = this.byTerm.at(0)
    const coefficients = this.byTerm.at(1)
    const slopes = this.slopes
    const local = this.local
    for (let m = 0; m < p; m++)
      this.z[m] = this.standardise(row.forecasts[this.eligible.positions[m]] - this.mean)
    this.terms(values, this.z, t)
    fill(slopes, 0, p)
    this.addSlopes(slopes, this.z, t, coefficients)
    copy(local, this.solution, p)
    addScaled(local, slopes, this.perSpread, p)
    let intercept = this.solution[p] + dot(coefficients, values, this.termCount())
    for (let m = 0; m < p; m++)
      intercept -= slopes[m] * this.perSpread * row.forecasts[this.eligible.positions[m]]
    local[p] = intercept
    return local
  }

  private standardise(gap: f64): f64 {
    return min(max(gap * this.perSpread, -WILDEST), WILDEST)
  }

  /** Regresses the linear fit's errors on what is new in each term (Frisch, Waugh and Lovell). */
  private solveTerms(count: i32, errors: Vector): Vector {
    const sample = this.sample
    const cholesky = this.cholesky
    const coefficients = this.byTerm.at(1)
    cholesky.start(count)
    for (let k = 0; k < count; k++) {
      const novelty = this.byRow.at(count + k)
      copy(novelty, this.byRow.at(k), sample.n)
      this.basis.residualise(novelty)
      // Terms are of order 1, so the floor also drops one that is nothing but rounding.
      const isNew =
        sample.moment(novelty, novelty) >
        DEPENDENT * (sample.moment(this.byRow.at(k), this.byRow.at(k)) + DEPENDENT)
      if (!isNew) fill(novelty, 0, sample.n)
      for (let b = 0; b <= k; b++) cholesky.next[b] = sample.moment(novelty, this.byRow.at(count + b))
      cholesky.next[k] = isNew ? cholesky.next[k] * (1 + RIDGE) : 1
      cholesky.append(0)
      coefficients[k] = sample.moment(novelty, errors)
    }
    cholesky.solve(coefficients)
    return coefficients
  }
}
