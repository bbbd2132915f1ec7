export type Matrix = Float64Array[]

export function zeroMatrix(rows: number, columns: number): Matrix {
  return Array.from({ length: rows }, () => new Float64Array(columns))
}

/**
 * The sweep operator on the leading n × n block (Goodnight 1979). After sweeping a set of
 * variables, an unswept variable's column holds its regression on them, and its diagonal the
 * residual sum of squares.
 */
export function sweep(a: Matrix, n: number, k: number): void {
  const pivotRow = a[k]
  const pivot = pivotRow[k]
  for (let j = 0; j < n; j++) pivotRow[j] /= pivot
  for (let i = 0; i < n; i++) {
    if (i === k) continue
    const row = a[i]
    const factor = row[k]
    for (let j = 0; j < n; j++) row[j] -= factor * pivotRow[j]
    row[k] = -factor / pivot
  }
  pivotRow[k] = 1 / pivot
}

/** Solves A x = b for a positive definite A. Undefined if less than `tolerance` of a diagonal is its own. */
export function solveSymmetric(
  a: readonly ArrayLike<number>[],
  b: ArrayLike<number>,
  tolerance: number,
): Float64Array | undefined {
  const n = b.length
  const augmented = zeroMatrix(n + 1, n + 1)
  for (let i = 0; i < n; i++) {
    augmented[i].set(a[i])
    augmented[i][n] = b[i]
  }
  for (let k = 0; k < n; k++) {
    if (!(augmented[k][k] > tolerance * a[k][k])) return undefined
    sweep(augmented, n + 1, k)
  }
  return Float64Array.from(a, (_, i) => augmented[i][n])
}
