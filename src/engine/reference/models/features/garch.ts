import { sum } from '../../math/vector.js'

/** -2 × the Gaussian log-likelihood of each GARCH(1,1) candidate, given the first square and up to a constant. */
export function garchDeviances(
  squares: Float64Array,
  omegas: Float64Array,
  alphas: Float64Array,
  betas: Float64Array,
): Float64Array {
  const start = sum(squares, squares.length) / squares.length
  return omegas.map((omega, k) => {
    let variance = start
    let deviance = 0
    for (let t = 1; t < squares.length; t++) {
      variance = omega + alphas[k] * squares[t - 1] + betas[k] * variance
      deviance += Math.log(variance) + squares[t] / variance
    }
    return deviance
  })
}
