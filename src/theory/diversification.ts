import { dot, sum, times } from '../evaluate/algebra.js'
import { relativeTo } from '../evaluate/scores.js'
import { readMoments, secondMoments, solveWeights, type Moments } from './moments.js'

export interface PopulationScheme {
  weights: number[]
  mse: number
  /** Over the optimal combination's: Timmermann (16) and (18). */
  relativeToOptimal: number
  /** Over the best single forecast's: Timmermann (19). */
  relativeToBest: number
}

export type Diversification = Record<'optimal' | 'inverseMse' | 'equal' | 'best', PopulationScheme>

/** What weights that sum to one gain, given the moments of the forecast errors (Timmermann 2.3.1 to 2.4). */
export function diversification(errors: Moments): Diversification {
  const products = secondMoments(readMoments(errors, 'errors', 1))
  const mses = products.map((row, j) => row[j])
  const least = Math.min(...mses)
  const best = mses.map((_, j) => Number(j === mses.indexOf(least)))
  const ones = mses.map(() => 1)
  const normalised = (shares: number[]): number[] => shares.map((share) => share / sum(shares))
  const mseOf = (weights: number[]): number => Math.max(dot(weights, times(products, weights)), 0)
  // Adding a constant to every product leaves (23) as it is, and lets errors that cancel exactly be solved.
  const lifted = products.map((row) => row.map((value) => value + least))
  const optimal = least === 0 ? best : normalised(solveWeights(lifted, ones, 'errors.covariance'))
  const scheme = (weights: number[]): PopulationScheme => ({
    weights,
    mse: mseOf(weights),
    relativeToOptimal: relativeTo(mseOf(optimal), mseOf(weights)),
    relativeToBest: relativeTo(least, mseOf(weights)),
  })
  return {
    optimal: scheme(optimal),
    inverseMse: scheme(normalised(mses.map((mse) => relativeTo(mse, least)))),
    equal: scheme(normalised(ones)),
    best: scheme(best),
  }
}
