import { Matrix } from '../../math/matrix'
import { add, both, div, first, mul, mulAdd, second, sub } from '../../math/simd'
import { Vector, addScaled, dot, fill, least, multiply, scale } from '../../math/vector'

// The parameters, in the order that src/engine/reference/models/smoothing/filter.ts explains.
const ALPHA = 0
const BETA_SHARE = 1
const GAMMA_SHARE = 2
const PHI = 3
const LEVEL = 4
const SLOPE = 5
const SEASONS = 6

/** Of positive values. One logarithm serves as many as can be multiplied without overflow. */
function geometricMean(x: Vector, n: i32): f64 {
  let logarithm: f64 = 0
  let product: f64 = 1
  for (let t = 0; t < n; t++) {
    product *= x[t]
    if (product > 1e-100 && product < 1e100) continue
    logarithm += Math.log(product)
    product = 1
  }
  return Math.exp((logarithm + Math.log(product)) / n)
}

/** Exponential smoothing in error-correction form, with its derivatives by two parameters at a time. */
export class SmoothingFilter {
  level: f64 = 0
  slope: f64 = 0
  readonly seasons: Vector
  readonly residuals: Vector
  /** One row for each parameter. */
  readonly jacobian: Matrix
  private readonly fitted: Vector
  private readonly inverseFitted: Vector
  private readonly dResidualByFitted: Vector
  private readonly dLevel: Vector
  private readonly dDampedSlope: Vector
  private readonly dSeasons: Matrix
  private errorUnit: f64 = 1

  constructor(
    private readonly y: Vector,
    readonly length: i32,
    private readonly period: i32,
    private readonly isErrorRelative: bool,
    private readonly isSeasonRelative: bool,
  ) {
    const parameters = SEASONS + period - 1
    this.seasons = Vector.zeros(period)
    this.residuals = Vector.zeros(length)
    this.jacobian = new Matrix(parameters + 1, length)
    this.fitted = Vector.filled(length, 1)
    this.inverseFitted = Vector.zeros(length)
    this.dResidualByFitted = Vector.filled(length, -1)
    this.dLevel = Vector.zeros(parameters)
    this.dDampedSlope = Vector.zeros(parameters)
    this.dSeasons = new Matrix(period, parameters)
  }

  /** The sum of squared residuals; infinite where the model is not defined. */
  evaluate(x: Vector): f64 {
    this.run(x, false)
    const n = this.length
    const fitted = this.fitted
    const residuals = this.residuals
    for (let t = 0; t < n; t += 2) residuals.setPair(t, sub(this.y.pair(t), fitted.pair(t)))
    if (this.isErrorRelative) {
      if (!(least(fitted, n) > 0)) return Infinity
      this.errorUnit = geometricMean(fitted, n)
      const unit = both(this.errorUnit)
      for (let t = 0; t < n; t += 2) residuals.setPair(t, div(mul(residuals.pair(t), unit), fitted.pair(t)))
    }
    const total = dot(residuals, residuals, n)
    return isNaN(total) ? Infinity : total
  }

  /** Fills the Jacobian of the residuals, at the point last evaluated. */
  differentiate(x: Vector): void {
    this.run(x, true)
    const n = this.length
    if (this.isErrorRelative) {
      for (let t = 0; t < n; t += 2) {
        const inverse = div(both(1), this.fitted.pair(t))
        this.inverseFitted.setPair(t, inverse)
        this.dResidualByFitted.setPair(
          t,
          mul(mul(both(-this.errorUnit), inverse), mul(this.y.pair(t), inverse)),
        )
      }
    }
    for (let j = 0; j < SEASONS + this.period - 1; j++) {
      const row = this.jacobian.row(j)
      if (this.isErrorRelative) {
        const dLogUnit = dot(row, this.inverseFitted, n) / n
        multiply(row, row, this.dResidualByFitted, n)
        addScaled(row, this.residuals, dLogUnit, n)
      } else scale(row, row, -1, n)
    }
  }

  private startDerivatives(x: Vector): void {
    const period = this.period
    const parameters = SEASONS + period - 1
    fill(this.dLevel, 0, parameters)
    fill(this.dDampedSlope, 0, parameters)
    for (let i = 0; i < period; i++) fill(this.dSeasons.row(i), 0, parameters)
    this.dLevel[LEVEL] = 1
    this.dDampedSlope[SLOPE] = x[PHI]
    this.dDampedSlope[PHI] = x[SLOPE]
    for (let i = 0; i < period - 1; i++) {
      this.dSeasons.row(i)[SEASONS + i] = 1
      this.dSeasons.row(period - 1)[SEASONS + i] = -1
    }
  }

  /** Leaves the fitted values, the last state and, if asked, the fitted values' derivatives in `jacobian`. */
  @inline private run(x: Vector, withDerivatives: bool): void {
    const period = this.period
    const seasons = this.seasons
    const isRelative = this.isSeasonRelative
    const alpha = x[ALPHA]
    const beta = alpha * x[BETA_SHARE]
    const gamma = (1 - alpha) * x[GAMMA_SHARE]
    const phi = x[PHI]
    let level = x[LEVEL]
    let slope = x[SLOPE]
    let lastSeason: f64 = isRelative ? period : 0
    for (let i = 0; i < period - 1; i++) {
      seasons[i] = x[SEASONS + i]
      lastSeason -= seasons[i]
    }
    seasons[period - 1] = lastSeason
    if (withDerivatives) this.startDerivatives(x)

    let phase = 0
    for (let t = 0; t < this.length; t++) {
      const season = seasons[phase]
      const base = level + phi * slope
      const fitted = isRelative ? base * season : base + season
      let levelError = this.y[t] - fitted
      let seasonError = levelError
      if (isRelative) {
        levelError /= season
        seasonError /= base
      }
      this.fitted[t] = fitted
      level = base + alpha * levelError
      slope = phi * slope + beta * levelError
      seasons[phase] = season + gamma * seasonError

      if (withDerivatives) {
        const dLevel = this.dLevel
        const dDampedSlope = this.dDampedSlope
        const dSeasons = this.dSeasons.row(phase)
        const bySeason = both(isRelative ? base : 1)
        const byBase = both(isRelative ? season : 1)
        const levelErrorByFitted = isRelative ? -1 / season : -1
        const seasonErrorByFitted = isRelative ? -1 / base : -1
        const levelErrorBySeason = both(isRelative ? levelError * levelErrorByFitted : 0)
        const seasonErrorByBase = both(isRelative ? seasonError * seasonErrorByFitted : 0)
        for (let j = 0; j < SEASONS + period - 1; j += 2) {
          const dSeason = dSeasons.pair(j)
          const dBase = add(dLevel.pair(j), dDampedSlope.pair(j))
          const dFitted = mulAdd(byBase, dBase, mul(bySeason, dSeason))
          const dLevelError = mulAdd(both(levelErrorByFitted), dFitted, mul(levelErrorBySeason, dSeason))
          const dSeasonError = mulAdd(both(seasonErrorByFitted), dFitted, mul(seasonErrorByBase, dBase))
          dLevel.setPair(j, mulAdd(both(alpha), dLevelError, dBase))
          dDampedSlope.setPair(j, mul(both(phi), mulAdd(both(beta), dLevelError, dDampedSlope.pair(j))))
          dSeasons.setPair(j, mulAdd(both(gamma), dSeasonError, dSeason))
          this.jacobian.row(j)[t] = first(dFitted)
          this.jacobian.row(j + 1)[t] = second(dFitted)
        }
        // The smoothing parameters also enter each update directly.
        dLevel[ALPHA] += levelError
        dDampedSlope[ALPHA] += phi * x[BETA_SHARE] * levelError
        dDampedSlope[BETA_SHARE] += phi * alpha * levelError
        dDampedSlope[PHI] += slope
        dSeasons[ALPHA] -= x[GAMMA_SHARE] * seasonError
        dSeasons[GAMMA_SHARE] += (1 - alpha) * seasonError
      }
      if (++phase == period) phase = 0
    }
    this.level = level
    this.slope = slope
  }
}
