export const COVARIANCE_ESTIMATORS = ['sample', 'single-factor', 'ledoit-wolf'] as const
export type CovarianceEstimator = (typeof COVARIANCE_ESTIMATORS)[number]

export interface CovarianceEstimate {
  covariance: number[][]
  /** The share of the single-factor estimate: 0 for `sample`, 1 for `single-factor`. */
  shrinkage: number
}

/** Second moments about zero of some columns of errors, with a weight for each row. The one factor is the mean error. */
export function estimateMoments(
  columns: readonly Float64Array[],
  rowWeights: Float64Array,
  estimator: CovarianceEstimator,
): CovarianceEstimate {
  const mass = rowWeights.reduce((total, weight) => total + weight, 0)
  const mean = (term: (t: number) => number): number =>
    rowWeights.reduce((total, weight, t) => total + weight * term(t), 0) / mass
  // Fourth powers are taken in units that keep them in range.
  const size = columns.reduce((total, e) => total + mean((t) => e[t] * e[t]), 0) || 1
  const errors = columns.map((e) => e.map((value) => value / Math.sqrt(size)))
  const sample = errors.map((a) => errors.map((b) => mean((t) => a[t] * b[t])))
  const factor = rowWeights.map((_, t) => errors.reduce((total, e) => total + e[t], 0) / errors.length)
  const variance = mean((t) => factor[t] * factor[t])
  const loadings = errors.map((e) => (variance > 1e-20 ? mean((t) => e[t] * factor[t]) / variance : 0))
  const target = (i: number, j: number): number =>
    i === j ? sample[i][i] : variance * loadings[i] * loadings[j]

  /** (π - ρ) / (γ n) of Ledoit and Wolf (2003). The diagonal terms of π and ρ cancel. */
  const intensity = (): number => {
    let piLessRho = 0
    let gamma = 0
    errors.forEach((a, i) =>
      errors.slice(0, i).forEach((b, j) => {
        const withFactor = (t: number): number =>
          (loadings[j] * a[t] + loadings[i] * b[t] - loadings[i] * loadings[j] * factor[t]) * factor[t]
        piLessRho += 2 * mean((t) => (a[t] * b[t] - sample[i][j]) ** 2)
        piLessRho -= 2 * (mean((t) => withFactor(t) * a[t] * b[t]) - target(i, j) * sample[i][j])
        gamma += 2 * (target(i, j) - sample[i][j]) ** 2
      }),
    )
    const rows = mass / mean((t) => rowWeights[t])
    return gamma > 1e-24 ? Math.min(Math.max(piLessRho / (gamma * rows), 0), 1) : 0
  }
  const shrinkage = estimator === 'ledoit-wolf' ? intensity() : Number(estimator === 'single-factor')
  const covariance = sample.map((row, i) =>
    row.map((value, j) => size * (shrinkage * target(i, j) + (1 - shrinkage) * value)),
  )
  return { covariance, shrinkage }
}
