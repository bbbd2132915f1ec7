/** The lower factor of a row-major n × n matrix. Its diagonal is not all positive unless the matrix is positive definite. */
export function cholesky(cells: ArrayLike<number>, n: number): number[][] {
  const lower: number[][] = []
  for (let j = 0; j < n; j++) {
    const row: number[] = []
    lower.push(row)
    for (let i = 0; i <= j; i++) {
      let rest = cells[i * n + j]
      for (let k = 0; k < i; k++) rest -= row[k] * lower[i][k]
      row.push(rest / (i === j ? Math.sqrt(rest) : lower[i][i]))
    }
  }
  return lower
}
