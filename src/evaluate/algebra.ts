import { cholesky } from '../cholesky.js'

/** A variable with less than this share of its variance left after the earlier ones is a mix of them. */
const DEPENDENT = 1e-13

export type Matrix = readonly (readonly number[])[]

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0
  for (let i = 0; i < a.length; i++) total += a[i] * b[i]
  return total
}

export function sum(values: ArrayLike<number>): number {
  let total = 0
  for (let i = 0; i < values.length; i++) total += values[i]
  return total
}

export function times(matrix: Matrix, vector: readonly number[]): number[] {
  return matrix.map((row) => dot(row, vector))
}

/** x in matrix × x = right, or undefined unless the matrix is positive definite. */
export function solveDefinite(matrix: Matrix, right: readonly number[]): number[] | undefined {
  const n = right.length
  const lower = cholesky(matrix.flat(), n)
  if (!lower.every((row, i) => row[i] ** 2 > DEPENDENT * matrix[i][i])) return undefined
  const x = right.slice()
  for (let i = 0; i < n; i++) {
    for (let k = 0; k < i; k++) x[i] -= lower[i][k] * x[k]
    x[i] /= lower[i][i]
  }
  for (let i = n - 1; i >= 0; i--) {
    for (let k = i + 1; k < n; k++) x[i] -= lower[k][i] * x[k]
    x[i] /= lower[i][i]
  }
  return x
}
