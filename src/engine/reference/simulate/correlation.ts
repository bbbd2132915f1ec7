import { cholesky } from '../../../cholesky.js'
import { sum } from '../math/vector.js'

const factors = new WeakMap<Float64Array, number[][]>()

/** Turns independent unit noise into noise with one common correlation, or with a whole matrix's. */
export function correlate(noise: Float64Array, correlations: Float64Array): void {
  const n = noise.length
  if (correlations.length === 1) {
    const own = Math.sqrt(1 - correlations[0])
    const shared = ((Math.sqrt(1 + (n - 1) * correlations[0]) - own) * sum(noise, n)) / n
    for (let j = 0; j < n; j++) noise[j] = own * noise[j] + shared
    return
  }
  const lower = factors.get(correlations) ?? cholesky(correlations, n)
  factors.set(correlations, lower)
  for (let j = n - 1; j >= 0; j--) {
    let total = 0
    for (let i = 0; i <= j; i++) total += lower[j][i] * noise[i]
    noise[j] = total
  }
}
