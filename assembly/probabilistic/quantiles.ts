import { Pair, both, isBelow, mul, only, sub } from '../math/simd'
import { Vector } from '../math/vector'

/** @inline */
export function isNumber(x: Pair): Pair {
  return f64x2.eq(x, x)
}

/** @inline */
export function pinball(error: Pair, level: Pair): Pair {
  return mul(error, sub(level, only(isBelow(error, both(0)), both(1))))
}

/** By insertion, since quantiles are nearly in order. NaN stays in its place. */
export function sortGiven(x: Vector, n: i32): void {
  let highest = -Infinity
  for (let l = 0; l < n; l++) {
    const value = x[l]
    if (value < highest) {
      let hole = l
      for (let k = l - 1; k >= 0 && !(x[k] <= value); k--) {
        if (isNaN(x[k])) continue
        x[hole] = x[k]
        hole = k
      }
      x[hole] = value
    } else if (value > highest) highest = value
  }
}
