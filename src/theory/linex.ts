import { InputError } from '../errors.js'
import { dot, solveDefinite, sum, times } from '../evaluate/algebra.js'
import { pool, type Regime } from './mixture.js'
import type { OptimalWeights } from './optimal-weights.js'

const MOST_STEPS = 500
/** Newton's method stops when it can gain no more than this share of the loss. */
const CONVERGED = 1e-13
const SHORTEST_STEP = 1e-15

const contrastOf = (weights: readonly number[]): number[] => [1, ...weights.map((weight) => -weight)]

/** log Σ p exp(ξ), with each regime's share of the sum. */
function logMeanExp(probabilities: number[], exponents: number[]): { value: number; shares: number[] } {
  const top = Math.max(...exponents)
  const terms = exponents.map((exponent, s) => probabilities[s] * Math.exp(exponent - top))
  // For a mild asymmetry the sum is 1 and a little, and the little is the answer.
  const value =
    top < 1 ? Math.log1p(dot(probabilities, exponents.map(Math.expm1))) : top + Math.log(sum(terms))
  return { value, shares: terms.map((term) => term / sum(terms)) }
}

/**
 * Linex loss under a mixture of Gaussians (Timmermann 2.5). The intercept's first-order condition has
 * a closed form, which leaves the expected loss as log Σ p exp(ξ), convex in the weights, where
 * ξ = a × (the regime's mean error less the overall one) + a²/2 × its error variance.
 */
export function minimiseLinex(regimes: readonly Regime[], a: number, start: number[]): OptimalWeights {
  const { mean } = pool(regimes)
  const probabilities = regimes.map(({ probability }) => probability)
  const offsets = regimes.map((regime) => regime.mean.map((value, i) => value - mean[i]))
  const lossAt = (weights: number[]): ReturnType<typeof logMeanExp> => {
    const contrast = contrastOf(weights)
    const exponents = regimes.map(
      ({ covariance }, s) =>
        a * dot(contrast, offsets[s]) + ((a * a) / 2) * dot(contrast, times(covariance, contrast)),
    )
    return logMeanExp(probabilities, exponents)
  }

  let weights = start
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    const { value, shares } = lossAt(weights)
    // The gradient and Hessian, over a², are the mean and covariance of a mixture tilted by the shares.
    const { mean: descent, covariance: curvature } = pool(
      regimes.map(({ covariance }, s) => ({
        probability: shares[s],
        mean: times(covariance, contrastOf(weights))
          .map((product, i) => offsets[s][i] + a * product)
          .slice(1),
        covariance: covariance.slice(1).map((row) => row.slice(1)),
      })),
    )
    const direction = solveDefinite(curvature, descent)
    if (direction === undefined || !Number.isFinite(value)) break
    const moved = (length: number): number[] =>
      weights.map((weight, j) => weight + (length * direction[j]) / a)
    const gain = dot(descent, direction)
    let length = 1
    if (gain > CONVERGED * value) {
      while (length > SHORTEST_STEP && !(lossAt(moved(length)).value < value - (length * gain) / 4))
        length /= 2
    }
    weights = moved(length)
    if (gain <= CONVERGED * value || length <= SHORTEST_STEP) {
      const loss = lossAt(weights).value
      return { weights, intercept: dot(contrastOf(weights), mean) + loss / a, loss }
    }
  }
  throw new InputError(
    'loss',
    `a = ${a} is too strong an asymmetry to solve for these moments`,
    'Move it nearer to 0',
  )
}
