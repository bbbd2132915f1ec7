import { Pair, add, both, greater, laneSum, magnitude, mul, mulAdd, square, sub } from '../../math/simd'
import { Vector } from '../../math/vector'

/** @inline */
function cube(a: Pair): Pair {
  return mul(square(a), a)
}

/** A local constant or line through the `span` nearest of y[0..n), with tricube weights. y[n] must be finite. */
export function loessAt(y: Vector, n: i32, span: i32, isLinear: bool, at: i32): f64 {
  const left = max(0, min(at - (span >> 1), n - span))
  const right = min(left + span, n) - 1
  const reach = max(at - left, right - at) + (max(span - n, 0) >> 1)
  const inverseReach = both(1 / f64(reach))
  let offset = f64x2(left - at, left - at + 1)
  let mass = both(0)
  let moment = both(0)
  let spread = both(0)
  let total = both(0)
  let cross = both(0)
  for (let i = left; i <= right; i += 2) {
    let weight = cube(greater(sub(both(1), cube(magnitude(mul(offset, inverseReach)))), both(0)))
    if (i == right) weight = f64x2.replace_lane(weight, 1, 0)
    const lever = mul(weight, offset)
    mass = add(mass, weight)
    moment = add(moment, lever)
    spread = mulAdd(lever, offset, spread)
    total = mulAdd(weight, y.pair(i), total)
    cross = mulAdd(lever, y.pair(i), cross)
    offset = add(offset, both(2))
  }
  const mean = laneSum(total) / laneSum(mass)
  const centre = laneSum(moment) / laneSum(mass)
  const variance = laneSum(spread) / laneSum(mass) - centre * centre
  if (!isLinear || variance < 1e-9) return mean
  return mean - (centre * (laneSum(cross) / laneSum(mass) - centre * mean)) / variance
}

/** Loess at every tenth of a span, joined by straight lines. */
export function loess(out: Vector, y: Vector, n: i32, span: i32, isLinear: bool): void {
  const jump = (span + 9) / 10
  out[0] = loessAt(y, n, span, isLinear, 0)
  for (let from = 0; from < n - 1; from += jump) {
    const to = min(from + jump, n - 1)
    out[to] = loessAt(y, n, span, isLinear, to)
    const slope = (out[to] - out[from]) / (to - from)
    for (let i = from + 1; i < to; i++) out[i] = out[from] + slope * (i - from)
  }
}
