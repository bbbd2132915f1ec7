import type { Matrix } from './matrix.js'

interface EigenPair {
  value: number
  vector: Float64Array
}

/** Of a symmetric matrix, largest first, by cyclic Jacobi rotations. */
export function eigenPairs(matrix: Matrix): EigenPair[] {
  const n = matrix.length
  const a = matrix.map((row) => row.slice())
  const vectors = a.map((row, i) => row.map((_, j) => Number(i === j)))
  for (let sweep = 0, hasTurned = true; hasTurned && sweep < 40; sweep++) {
    hasTurned = false
    for (let p = 0; p < n; p++) {
      for (let q = p + 1; q < n; q++) {
        if (!(Math.abs(a[p][q]) > 1e-16 * Math.sqrt(Math.abs(a[p][p])) * Math.sqrt(Math.abs(a[q][q]))))
          continue
        const angle = Math.atan((2 * a[p][q]) / (a[q][q] - a[p][p])) / 2
        const [c, s] = [Math.cos(angle), Math.sin(angle)]
        for (const rows of [a, vectors]) {
          for (let i = 0; i < n; i++)
            [rows[p][i], rows[q][i]] = [c * rows[p][i] - s * rows[q][i], s * rows[p][i] + c * rows[q][i]]
        }
        for (const row of a) [row[p], row[q]] = [c * row[p] - s * row[q], s * row[p] + c * row[q]]
        a[p][q] = a[q][p] = 0
        hasTurned = true
      }
    }
  }
  return vectors.map((vector, i) => ({ value: a[i][i], vector })).sort((x, y) => y.value - x.value)
}
