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
