import { exp2 } from '../math/exp'
import { both, mul, sub } from '../math/simd'
import { Vector, largest } from '../math/vector'

/** out = exp(rate × (x − the largest x)), for a rate of 0 or more. */
export function exponentiate(out: Vector, x: Vector, rate: f64, n: i32): void {
  const top = both(largest(x, n))
  const binaryRate = both(rate * Math.LOG2E)
  for (let i = 0; i < n; i += 2) out.setPair(i, exp2(mul(binaryRate, sub(x.pair(i), top))))
}
