import { exp2Even, exp2Odd } from '../math/exp'
import { IS_SINGLE, Pack, add, all, div, greater, mul, mulAdd, nearest, sub } from './pack'

// math/exp.ts for either precision, each as short as its rounding error allows.

const FRACTION_BITS: i32 = IS_SINGLE ? 23 : 52
const BIAS: f64 = IS_SINGLE ? 127 : 1023
/** Adding this to a small whole number leaves it in the low bits. */
const LOWERER: f64 = IS_SINGLE ? 8388608.0 : 4503599627370496.0
/** Far above the denormal numbers, which are slow, and far below any weight that counts. */
const LEAST_POWER: f64 = IS_SINGLE ? -70 : -700

/**
 * factor × 2^x for x ≤ 0, to a relative 5e-7 or 2e-14, with a floor near 2^LEAST_POWER. The division
 * comes last, because whatever waits for it keeps the next element from starting. @inline
 */
export function timesExp2(factor: Pack, x: Pack): Pack {
  const whole = nearest(x)
  const fraction = sub(x, whole)
  const even = IS_SINGLE ? mulAdd(fraction, fraction, all(25.039092661961913)) : exp2Even(fraction)
  const odd = IS_SINGLE ? mul(fraction, all(8.67783380842504)) : exp2Odd(fraction)
  const biased = add(greater(whole, all(LEAST_POWER)), all(LOWERER + BIAS))
  const power = IS_SINGLE ? i32x4.shl(biased, FRACTION_BITS) : i64x2.shl(biased, FRACTION_BITS)
  return div(mul(add(even, odd), mul(factor, power)), sub(even, odd))
}

/** ⌊log₂ x⌋ for a positive x. @inline */
export function exponentOf(x: Pack): Pack {
  const biased = IS_SINGLE ? i32x4.shr_u(x, FRACTION_BITS) : i64x2.shr_u(x, FRACTION_BITS)
  return sub(v128.or(biased, all(LOWERER)), all(LOWERER + BIAS))
}

/** x / 2^exponentOf(x). @inline */
export function significandOf(x: Pack): Pack {
  return v128.or(v128.andnot(x, all(Infinity)), all(1))
}
