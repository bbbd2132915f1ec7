import { dot, range } from './close.js'

/** Weighted least squares by modified Gram-Schmidt QR on the rows themselves. */
export function regress(rows, target, rowWeights = rows.map(() => 1)) {
  const weighted = (column) => column.map((value, t) => value * Math.sqrt(rowWeights[t]))
  const n = rows[0].length
  const q = [...range(n).map((j) => weighted(rows.map((row) => row[j]))), weighted(target)]
  const r = range(n).map((j) => {
    const length = Math.sqrt(dot(q[j], q[j]))
    q[j] = q[j].map((value) => value / length)
    return q.map((column, k) => {
      if (k <= j) return k === j ? length : 0
      const product = dot(q[j], column)
      q[k] = column.map((value, t) => value - product * q[j][t])
      return product
    })
  })
  const coefficients = range(n).fill(0)
  for (let j = n - 1; j >= 0; j--) coefficients[j] = (r[j][n] - dot(coefficients, r[j])) / r[j][j]
  return coefficients
}
