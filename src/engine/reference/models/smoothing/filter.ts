import { zeroMatrix, type Matrix } from '../../math/matrix.js'
import { dot, least, sum } from '../../math/vector.js'

// The parameters are α, β / α, γ / (1 − α), φ, and the first level, slope and seasons. As shares, β and γ
// have constant bounds. The last season is implied: they sum to 0, or average 1 if they multiply.
const [ALPHA, BETA_SHARE, GAMMA_SHARE, PHI, LEVEL, SLOPE, SEASONS] = [0, 1, 2, 3, 4, 5, 6]

export interface SmoothingProblem {
  y: Float64Array
  period: number
  isErrorRelative: boolean
  isSeasonRelative: boolean
}

/** The state before a period, the one that its season is in included. */
interface State {
  level: number
  slope: number
  season: number
}

export interface Filtered {
  /** Infinite where the model is not defined. */
  sumOfSquares: number
  residuals: Float64Array
  fitted: Float64Array
  /** What relative errors are multiplied by. */
  errorUnit: number
  states: State[]
  level: number
  slope: number
  seasons: Float64Array
}

/**
 * Exponential smoothing in error-correction form (Hyndman and others 2008, tables 2.2 and 2.3). Relative
 * errors times the geometric mean of the fitted values make the likelihood a sum of squares too.
 */
export function runFilter(problem: SmoothingProblem, x: Float64Array): Filtered {
  const { y, period, isErrorRelative, isSeasonRelative } = problem
  const n = y.length
  const [alpha, betaShare, gammaShare, phi] = x
  const seasons = new Float64Array(period)
  seasons.set(x.subarray(SEASONS))
  seasons[period - 1] = (isSeasonRelative ? period : 0) - sum(seasons, period - 1)
  let level = x[LEVEL]
  let slope = x[SLOPE]
  const states: State[] = []
  const fitted = new Float64Array(n)
  for (let t = 0; t < n; t++) {
    const season = seasons[t % period]
    states.push({ level, slope, season })
    const base = level + phi * slope
    fitted[t] = isSeasonRelative ? base * season : base + season
    const error = y[t] - fitted[t]
    const levelError = isSeasonRelative ? error / season : error
    level = base + alpha * levelError
    slope = phi * slope + alpha * betaShare * levelError
    seasons[t % period] = season + (1 - alpha) * gammaShare * (isSeasonRelative ? error / base : error)
  }
  const errorUnit = isErrorRelative ? Math.exp(sum(fitted.map(Math.log), n) / n) : 1
  const residuals = y.map((value, t) => ((value - fitted[t]) * errorUnit) / (isErrorRelative ? fitted[t] : 1))
  const total = dot(residuals, residuals, n)
  const isDefined = !Number.isNaN(total) && (!isErrorRelative || least(fitted, n) > 0)
  return {
    sumOfSquares: isDefined ? total : Infinity,
    residuals,
    fitted,
    errorUnit,
    states,
    level,
    slope,
    seasons,
  }
}

/** The derivative of each fitted value by parameter j: the chain rule on each line of `runFilter`. */
function differentiateFitted(
  problem: SmoothingProblem,
  x: Float64Array,
  run: Filtered,
  j: number,
  out: Float64Array,
): void {
  const { y, period, isSeasonRelative } = problem
  const [alpha, betaShare, gammaShare, phi] = x
  const d = (parameter: number): number => Number(parameter === j)
  const dBeta = d(ALPHA) * betaShare + alpha * d(BETA_SHARE)
  const dGamma = (1 - alpha) * d(GAMMA_SHARE) - d(ALPHA) * gammaShare
  const dSeasons = new Float64Array(period).map((_, i) =>
    i < period - 1 ? d(SEASONS + i) : -Number(j >= SEASONS),
  )
  let dLevel = d(LEVEL)
  let dSlope = d(SLOPE)
  for (let t = 0; t < y.length; t++) {
    const { level, slope, season } = run.states[t]
    const dSeason = dSeasons[t % period]
    const base = level + phi * slope
    const dDampedSlope = phi * dSlope + d(PHI) * slope
    const dBase = dLevel + dDampedSlope
    out[t] = isSeasonRelative ? dBase * season + base * dSeason : dBase + dSeason
    const error = y[t] - run.fitted[t]
    const levelError = isSeasonRelative ? error / season : error
    const seasonError = isSeasonRelative ? error / base : error
    const dLevelError = isSeasonRelative ? -(out[t] + levelError * dSeason) / season : -out[t]
    const dSeasonError = isSeasonRelative ? -(out[t] + seasonError * dBase) / base : -out[t]
    dLevel = dBase + alpha * dLevelError + d(ALPHA) * levelError
    dSlope = dDampedSlope + alpha * betaShare * dLevelError + dBeta * levelError
    dSeasons[t % period] = dSeason + (1 - alpha) * gammaShare * dSeasonError + dGamma * seasonError
  }
}

/** The derivatives of the residuals, one row for each parameter. */
export function jacobianOf(problem: SmoothingProblem, x: Float64Array, run: Filtered): Matrix {
  const { y, isErrorRelative } = problem
  const { fitted, residuals, errorUnit } = run
  return zeroMatrix(x.length, y.length).map((dFitted, j) => {
    differentiateFitted(problem, x, run, j, dFitted)
    if (!isErrorRelative) return dFitted.map((value) => -value)
    const dLogUnit = dFitted.reduce((total, value, t) => total + value / fitted[t], 0) / y.length
    return dFitted.map((value, t) => residuals[t] * dLogUnit - (errorUnit * y[t] * value) / fitted[t] ** 2)
  })
}
