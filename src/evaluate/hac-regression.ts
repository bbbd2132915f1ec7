import { InputError } from '../errors.js'
import { check, plural, wholeNumber } from '../validate.js'
import { dot, solveDefinite, times } from './algebra.js'

/** A regressor with less than this share of its spread left after the earlier ones is a mix of them. */
const DEPENDENT = 1e-7
/** Less than this share of a series' size is rounding. */
const ROUNDING = 1e-13
/** Multiplications: some tens of seconds. */
const MOST_WORK = 1e10

export interface HacOptions {
  /** Errors up to horizon - 1 rows apart may be correlated. Default 1. */
  horizon?: number
  /** Of the Newey-West variance. Default: 2 (horizon - 1), since its weights taper. */
  lags?: number
}

/** Coefficients start with the constant. NaN marks one that cannot be estimated. */
interface HacRegression {
  coefficients: number[]
  standardErrors: number[]
  /** The number of coefficients that were estimated. */
  rank: number
  /**
   * The chi-squared statistic for all coefficients from this one on being 0: 0 takes in the constant, 1 leaves
   * it out. Wald's variance comes from the residuals of the fit, the score test's from those under the hypothesis.
   */
  test(from: 0 | 1, kind: 'score' | 'wald'): number
}

export function readLags(given: Record<string, unknown>, rows: number, regressors: number): number {
  const horizon = check(wholeNumber(1), given.horizon ?? 1, 'horizon')
  const lags = check(wholeNumber(0, Number.MAX_SAFE_INTEGER), given.lags ?? 2 * (horizon - 1), 'lags')
  if (
    isTestable(rows, regressors, lags) &&
    rows * (regressors + 1) * (4 * regressors + 2 * lags) > MOST_WORK
  ) {
    const problem = `${plural(regressors, 'regressor')} and ${plural(lags, 'lag')} over ${rows} rows would take too long`
    throw new InputError(lags > regressors ? 'lags' : 'rivals', problem, 'Use fewer')
  }
  return lags
}

function isTestable(rows: number, regressors: number, lags: number): boolean {
  return rows > regressors + 1 && rows > lags + 1
}

/** Least squares with the errors of Newey and West (1987), scaled by rows / (rows - rank). */
export function regressWithHac(
  target: Float64Array,
  regressors: Float64Array[],
  lags: number,
): HacRegression {
  const rows = target.length
  const unknown = (): number[] => new Array<number>(regressors.length + 1).fill(NaN)
  const [coefficients, standardErrors] = [unknown(), unknown()]
  if (!isTestable(rows, regressors.length, lags))
    return { coefficients, standardErrors, rank: regressors.length + 1, test: () => NaN }

  const { basis, recipes } = orthonormalise([new Float64Array(rows).fill(1), ...regressors])
  // On a scale where the largest value is 1, no product overflows.
  const unit = target.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0) || 1
  const fitOn = (directions: number): { projections: number[]; covariance: number[][] } => {
    const residuals = target.map((value) => value / unit)
    const projections = removeProjections(residuals, basis.slice(0, directions))
    return { projections, covariance: neweyWest(basis, residuals, lags, rows / (rows - directions)) }
  }
  const { projections, covariance } = fitOn(basis.length)
  coefficients.forEach((_, c) => {
    const loadings = recipes.map((recipe) => recipe[c])
    if (loadings.every((loading) => loading === 0)) return
    coefficients[c] = unit * dot(loadings, projections)
    standardErrors[c] = unit * Math.sqrt(dot(loadings, times(covariance, loadings)))
  })
  const test: HacRegression['test'] = (from, kind) => {
    const tested = projections.slice(from)
    const variance = (kind === 'wald' ? covariance : fitOn(from).covariance)
      .slice(from)
      .map((row) => row.slice(from))
    const solved = solveDefinite(variance, tested)
    return solved === undefined || tested.length === 0 ? NaN : dot(tested, solved)
  }
  return { coefficients, standardErrors, rank: basis.length, test }
}

/** The covariance of the projections on an orthonormal basis; 0 when the residuals are only rounding. */
function neweyWest(basis: Float64Array[], residuals: Float64Array, lags: number, factor: number): number[][] {
  const isExact = dot(residuals, residuals) <= ROUNDING ** 2 * residuals.length
  const scores = basis.map((direction) => direction.map((value, t) => (isExact ? 0 : value * residuals[t])))
  return scores.map((score) => {
    const smoothed = bartlettSmooth(score, lags)
    return scores.map((other) => factor * dot(smoothed, other))
  })
}

/** Gram-Schmidt, skipping dependent columns. A direction is its recipe's mix of the columns. */
function orthonormalise(columns: Float64Array[]): { basis: Float64Array[]; recipes: number[][] } {
  const basis: Float64Array[] = []
  const recipes: number[][] = []
  columns.forEach((column, c) => {
    const rest = column.slice()
    const projections = removeProjections(rest, basis)
    const length = Math.sqrt(dot(rest, rest))
    const spread = Math.hypot(length, ...projections.slice(1))
    if (length <= DEPENDENT * spread + ROUNDING * Math.abs(projections[0] ?? 0)) return
    const earlier = (k: number): number =>
      recipes.reduce((total, recipe, b) => total + projections[b] * recipe[k], 0)
    recipes.push(columns.map((_, k) => (Number(k === c) - earlier(k)) / length))
    basis.push(rest.map((value) => value / length))
  })
  return { basis, recipes }
}

/** Overwrites `values`. The second pass removes what rounding left of a high level. */
function removeProjections(values: Float64Array, basis: Float64Array[]): number[] {
  const projections = basis.map(() => 0)
  for (let pass = 0; pass < 2; pass++) {
    basis.forEach((direction, b) => {
      const amount = dot(values, direction)
      for (let t = 0; t < values.length; t++) values[t] -= amount * direction[t]
      projections[b] += amount
    })
  }
  return projections
}

function bartlettSmooth(values: Float64Array, lags: number): Float64Array {
  const smoothed = values.slice()
  for (let lag = 1; lag <= lags; lag++) {
    const weight = 1 - lag / (lags + 1)
    for (let t = lag; t < values.length; t++) {
      smoothed[t] += weight * values[t - lag]
      smoothed[t - lag] += weight * values[t]
    }
  }
  return smoothed
}
