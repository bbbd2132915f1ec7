import { largest } from '../math/vector.js'

/** out = exp(rate × (x − the largest x)), for a rate of 0 or more. */
export function exponentiate(out: Float64Array, x: Float64Array, rate: number, n: number): void {
  const top = largest(x, n)
  for (let i = 0; i < n; i++) out[i] = Math.exp(rate * (x[i] - top))
}
