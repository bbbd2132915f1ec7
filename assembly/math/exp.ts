import { Pair, add, both, div, greater, mul, mulAdd, only, isBelow, square, sub } from './simd'

// Base 2 throughout, because a double's exponent field then does the range reduction exactly.
// The approximations interpolate at Chebyshev nodes.

const TWO_TO_52: f64 = 4503599627370496
const EXPONENT_BIAS: f64 = 1023

/** @inline */
function line(x: Pair, intercept: f64, slope: f64): Pair {
  return mulAdd(x, both(slope), both(intercept))
}

/** @inline */
export function exp2Odd(x: Pair): Pair {
  return mul(x, line(square(x), 2525.042324661157, 28.87555955535764))
}

/** @inline */
export function exp2Even(x: Pair): Pair {
  return mulAdd(square(x), add(square(x), both(375.02158105727983)), both(7285.732079648878))
}

/** 2^x for |x| ≤ 1/2, to a relative 2e-14; exactly 1 at 0. A ratio needs half a polynomial's operations. @inline */
export function exp2Fraction(x: Pair): Pair {
  const odd = exp2Odd(x)
  const even = exp2Even(x)
  return div(add(even, odd), sub(even, odd))
}

/** 2^k for a whole k ≤ 1023; 0 below the normal range. @inline */
export function exp2Whole(k: Pair): Pair {
  return i64x2.shl(add(greater(k, both(-EXPONENT_BIAS)), both(TWO_TO_52 + EXPONENT_BIAS)), 52)
}

/** 2^x for x ≤ 1023; 0 below the normal range. @inline */
export function exp2(x: Pair): Pair {
  const bounded = greater(x, both(-EXPONENT_BIAS))
  // Adding 2^52 rounds to a whole number, and leaves it in the low bits.
  const rounded = add(bounded, both(TWO_TO_52 + EXPONENT_BIAS))
  const whole = sub(rounded, both(TWO_TO_52 + EXPONENT_BIAS))
  return mul(exp2Fraction(sub(bounded, whole)), i64x2.shl(rounded, 52))
}

/** The e of a positive x = s × 2^e with 1 ≤ s < 2. @inline */
export function exponentOf(x: Pair): Pair {
  return sub(v128.or(i64x2.shr_u(x, 52), both(TWO_TO_52)), both(TWO_TO_52 + EXPONENT_BIAS))
}

/** The s of the same. @inline */
export function significandOf(x: Pair): Pair {
  return v128.or(i64x2.shr_u(i64x2.shl(x, 12), 12), both(1))
}

/** log₂ x for a positive, normal x, through the series of atanh. @inline */
export function log2(x: Pair): Pair {
  const significand = significandOf(x)
  const isHigh = isBelow(both(Math.SQRT2), significand)
  const near1 = sub(significand, only(isHigh, mul(significand, both(0.5))))
  const s = div(sub(near1, both(1)), add(near1, both(1)))
  const z = square(s)
  const z2 = square(z)
  const low = mulAdd(
    z2,
    line(z, 0.5770780172467521, 0.4121984019791472),
    line(z, 2.885390081777927, 0.9617966939243336),
  )
  const high = mulAdd(z2, both(0.24291815437461847), line(z, 0.3206163931685336, 0.26144408195618823))
  return mulAdd(s, mulAdd(square(z2), high, low), add(exponentOf(x), only(isHigh, both(1))))
}
