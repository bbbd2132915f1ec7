import { add, both, div, mul, only } from '../math/simd'
import { Numbers } from '../numbers'
import { isNumber, sortGiven } from './quantiles'

/** See src/engine/reference/probabilistic/mean.ts. A last, odd lane spills into the row written next. */
export function meanQuantiles(forecasts: Numbers, weights: Numbers, count: i32): Numbers {
  const models = weights.length
  const shares = weights.values
  const result = new Numbers(forecasts.length / models)
  for (let at = 0; at < result.length; at += count) {
    const out = result.values.from(at)
    for (let l = 0; l < count; l += 2) {
      let total = both(0)
      let mass = both(0)
      let values = forecasts.values.from(at * models + l)
      for (let j = 0; j < models; j++) {
        const isGiven = isNumber(values.pair(0))
        total = add(total, only(isGiven, mul(shares.twice(j), values.pair(0))))
        mass = add(mass, only(isGiven, shares.twice(j)))
        values = values.from(count)
      }
      out.setPair(l, div(total, mass))
    }
    sortGiven(out, count)
  }
  return result
}
