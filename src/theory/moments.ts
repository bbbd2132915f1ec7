import { InputError } from '../errors.js'
import { solveDefinite, type Matrix } from '../evaluate/algebra.js'
import { check, checkItems, checkKeys, realNumber } from '../validate.js'

const MOST_VARIABLES = 500
/** How far a typed-in matrix may be from symmetric, or from positive semi-definite, on the scale of correlations. */
const ROUNDING = 1e-9

/** The population moments of some variables. */
export interface Moments {
  /** Default: zeros. */
  mean?: readonly number[]
  covariance: Matrix
}

export function readMoments(
  given: unknown,
  place: string,
  fewest: number,
  otherKeys: string[] = [],
): Required<Moments> {
  const fields = checkKeys(given, ['mean', 'covariance', ...otherKeys], place, 'key')
  const rows = checkItems(fields.covariance, `${place}.covariance`, fewest, MOST_VARIABLES)
  const n = rows.length
  const anyNumber = realNumber()
  const readRow = (row: unknown, here: string): number[] =>
    checkItems(row, here, n, n).map((value, j) => check(anyNumber, value, `${here}[${j}]`))
  const covariance = rows.map((row, i) => readRow(row, `${place}.covariance[${i}]`))
  checkCovariance(covariance, `${place}.covariance`)
  return { mean: readRow(fields.mean ?? new Array<number>(n).fill(0), `${place}.mean`), covariance }
}

function checkCovariance(matrix: Matrix, place: string): void {
  matrix.forEach((row, i) => {
    const j = row.findIndex(
      (value, k) => Math.abs(value - matrix[k][i]) > ROUNDING * Math.sqrt(row[i] * matrix[k][k]),
    )
    if (j >= 0) throw new InputError(`${place}[${i}][${j}]`, `differs from [${j}][${i}]`, 'Make them equal')
  })
  const lifted = matrix.map((row, i) =>
    row.map((value, j) => (i === j ? value * (1 + ROUNDING) + 1e-300 : value)),
  )
  if (solveDefinite(lifted, lifted[0]) === undefined) {
    const fix = 'Check that no variance is negative and that the correlations can hold together'
    throw new InputError(place, 'is not positive semi-definite, so no variables have it', fix)
  }
}

/** Solves for weights, which exist only if no forecast is redundant. */
export function solveWeights(matrix: Matrix, right: readonly number[], place: string): number[] {
  const weights = solveDefinite(matrix, right)
  if (weights !== undefined) return weights
  const problem = 'one forecast is constant or an exact mix of the others, so the best weights are not unique'
  throw new InputError(place, problem, 'Leave it out')
}

/** E[xx'] */
export function secondMoments({ mean, covariance }: Required<Moments>): number[][] {
  return covariance.map((row, i) => row.map((value, j) => value + mean[i] * mean[j]))
}
