import { log2 } from '../../math/exp'
import { add, both, div, mulAdd } from '../../math/simd'
import { sum } from '../../math/vector'
import { Numbers } from '../../numbers'

/** Two candidates at a time, one in each lane. */
export function garchDeviances(squares: Numbers, omegas: Numbers, alphas: Numbers, betas: Numbers): Numbers {
  const n = squares.length
  const x = squares.values
  const start = sum(x, n) / n
  const deviances = new Numbers(omegas.length)
  for (let k = 0; k < omegas.length; k += 2) {
    const omega = omegas.values.pair(k)
    const alpha = alphas.values.pair(k)
    const beta = betas.values.pair(k)
    let variance = both(start)
    let logs = both(0)
    let ratios = both(0)
    for (let t = 1; t < n; t++) {
      variance = mulAdd(beta, variance, mulAdd(alpha, x.twice(t - 1), omega))
      logs = add(logs, log2(variance))
      ratios = add(ratios, div(x.twice(t), variance))
    }
    deviances.values.setPair(k, mulAdd(logs, both(Math.LN2), ratios))
  }
  return deviances
}
