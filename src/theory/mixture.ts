import { sum } from '../evaluate/algebra.js'
import type { Moments } from './moments.js'

export interface Regime extends Required<Moments> {
  probability: number
}

/** The moments of a mixture: the covariance within its regimes plus that between their means. */
export function pool(regimes: readonly Regime[]): Required<Moments> {
  const expected = (of: (regime: Regime) => number): number =>
    sum(regimes.map((regime) => regime.probability * of(regime)))
  const mean = regimes[0].mean.map((_, i) => expected((regime) => regime.mean[i]))
  const covariance = mean.map((_, i) =>
    mean.map((_, j) =>
      expected((regime) => regime.covariance[i][j] + (regime.mean[i] - mean[i]) * (regime.mean[j] - mean[j])),
    ),
  )
  return { mean, covariance }
}
