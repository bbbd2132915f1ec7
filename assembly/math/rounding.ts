import { Pair, both, isBelow, magnitude, only } from './simd'

/** A difference this small beside its operands is rounding, and counts as none. */
const ROUNDING: f64 = 1.7763568394002505e-15 // 2^-49

/** Scores within this ratio of each other tie, whatever order they were summed in. */
export const TIE: f64 = 1e-9
export const SINGLE_TIE: f64 = 2e-6

/** A mean loss below this is a perfect record: its reciprocal would overflow. */
export const PERFECT: f64 = 1e-290

export function snap(difference: f64, level: f64): f64 {
  return abs(difference) > abs(level) * ROUNDING ? difference : 0
}

/** @inline */
export function snapPair(difference: Pair, level: f64): Pair {
  return only(isBelow(both(abs(level) * ROUNDING), magnitude(difference)), difference)
}
