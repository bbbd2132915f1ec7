import { InputError } from '../errors.js'
import { dot, solveDefinite, sum, type Matrix } from '../evaluate/algebra.js'
import { completeRows, readTable, type Table } from '../evaluate/columns.js'
import { check, checkItems, checkKeys, plural, realNumber } from '../validate.js'
import { anyNumber, type Distribution } from './distributions/distribution.js'
import { normal } from './distributions/normal.js'
import { studentT } from './distributions/student.js'

const MOST_FORECASTS = 2000

export interface WinklerOptions {
  /** Of the forecasts' errors; with `degreesOfFreedom`, the prior guess at it. */
  covariance: Matrix
  /** δ of an inverted-Wishart prior: how many rows the guess is worth. Default: the covariance is known. */
  degreesOfFreedom?: number
}

export interface PalmZellnerOptions {
  /** Past errors, actual minus forecast, in the order of the forecasts. Rows with a gap are left out. */
  errors: Table
  /** The prior guess at the errors' covariance. The paper's Σ₀ is this times `degreesOfFreedom`. */
  covariance: Matrix
  /** ν of the Wishart prior, at least the number of forecasts. Default: that number. */
  degreesOfFreedom?: number
}

function readNumbers(given: unknown, place: string, min: number, max: number): number[] {
  return checkItems(given, place, min, max).map((value, j) => check(anyNumber, value, `${place}[${j}]`))
}

function readCovariance(given: unknown, n: number): Matrix {
  const matrix = checkItems(given, 'covariance', n, n).map((row, i) =>
    readNumbers(row, `covariance[${i}]`, n, n),
  )
  const isMirrored = (row: number[], i: number): boolean =>
    row.every((cell, j) => Math.abs(cell - matrix[j][i]) <= 1e-9 * Math.sqrt(Math.abs(row[i] * matrix[j][j])))
  if (!matrix.every(isMirrored)) throw new InputError('covariance', 'is not symmetric', 'Correct it')
  solve(matrix, matrix[0])
  return matrix
}

function solve(matrix: Matrix, right: number[]): number[] {
  const solution = solveDefinite(matrix, right)
  if (solution !== undefined) return solution
  throw new InputError(
    'covariance',
    'is not positive definite',
    'Leave out a forecast that is a mix of the others',
  )
}

/** The least-squares consensus m, its precision ι'S⁻¹ι, and the disagreement (f − mι)'S⁻¹(f − mι). */
function consensus(
  forecasts: number[],
  matrix: Matrix,
): { mean: number; precision: number; disagreement: number } {
  const shares = solve(
    matrix,
    forecasts.map(() => 1),
  )
  const precision = sum(shares)
  const mean = dot(shares, forecasts) / precision
  const deviations = forecasts.map((forecast) => forecast - mean)
  return { mean, precision, disagreement: dot(deviations, solve(matrix, deviations)) }
}

/** The predictive distribution from unbiased point forecasts: Winkler (1981), Timmermann 6.3. */
export function winkler(forecasts: readonly number[], options: WinklerOptions): Distribution {
  const values = readNumbers(forecasts, 'forecasts', 1, MOST_FORECASTS)
  const given = checkKeys(options, ['covariance', 'degreesOfFreedom'], 'options')
  const { mean, precision, disagreement } = consensus(values, readCovariance(given.covariance, values.length))
  if (given.degreesOfFreedom === undefined) return normal(mean, precision ** -0.5)
  const prior = check(realNumber({ min: 1 }), given.degreesOfFreedom, 'degreesOfFreedom')
  const freedom = prior + values.length - 1
  return studentT(mean, Math.sqrt((prior + disagreement) / (freedom * precision)), freedom)
}

/** The same with unknown biases, learned from past errors: Palm and Zellner (1992), Timmermann 6.3. */
export function palmZellner(forecasts: readonly number[], options: PalmZellnerOptions): Distribution {
  const values = readNumbers(forecasts, 'forecasts', 1, MOST_FORECASTS)
  const n = values.length
  const given = checkKeys(options, ['errors', 'covariance', 'degreesOfFreedom'], 'options')
  const guess = readCovariance(given.covariance, n)
  const prior = check(realNumber({ min: n }), given.degreesOfFreedom ?? n, 'degreesOfFreedom')
  const errors = completeRows(readTable(given.errors, 'errors'))
  const rows = errors[0].length
  if (errors.length !== n)
    throw new InputError(
      'errors',
      `has ${plural(errors.length, 'column')} for ${plural(n, 'forecast')}`,
      'Give one for each',
    )
  if (rows === 0)
    throw new InputError('errors', 'has no full row to learn the biases from', 'Give one, or use winkler')
  const biases = errors.map((column) => sum(column) / rows)
  const centred = errors.map((column, j) => column.map((error) => error - biases[j]))
  const scatter = guess.map((row, i) => row.map((cell, j) => prior * cell + dot(centred[i], centred[j])))
  // The error is actual minus forecast, so the bias is added; Timmermann prints a minus.
  const { mean, precision, disagreement } = consensus(
    values.map((value, j) => value + biases[j]),
    scatter,
  )
  const freedom = rows + prior - 1
  return studentT(mean, Math.sqrt((1 + 1 / rows + disagreement) / (freedom * precision)), freedom)
}
