/** The tick loss of Timmermann 6.4. */
export function tickLoss(level: number, error: number): number {
  return error * (error < 0 ? level - 1 : level)
}

/** By insertion, since quantiles are nearly in order. NaN stays in its place. */
export function sortGiven(x: Float64Array): void {
  for (let l = 1; l < x.length; l++) {
    const value = x[l]
    if (Number.isNaN(value)) continue
    let hole = l
    for (let k = l - 1; k >= 0 && !(x[k] <= value); k--) {
      if (Number.isNaN(x[k])) continue
      x[hole] = x[k]
      hole = k
    }
    x[hole] = value
  }
}
