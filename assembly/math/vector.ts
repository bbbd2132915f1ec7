import { allocate } from '../heap'
import { Pair, add, both, first, greater, isAtMost, laneSum, lesser, mul, mulAdd, only, second } from './simd'

// A vector is a bare address, with room for one element past its length. Elementwise loops
// therefore run over whole pairs and leave rubbish in that element; reductions must skip it.

@unmanaged
export class Vector {
  static uninitialised(length: i64): Vector {
    return changetype<Vector>(allocate(u64(length + 2) << 3))
  }

  static filled(length: i32, value: f64): Vector {
    const vector = Vector.uninitialised(length)
    fill(vector, value, length + 1)
    return vector
  }

  static zeros(length: i32): Vector {
    return Vector.filled(length, 0)
  }

  @inline get address(): usize {
    return changetype<usize>(this)
  }

  @inline @operator('[]') get(i: i32): f64 {
    return load<f64>(this.address + (usize(i) << 3))
  }

  @inline @operator('[]=') set(i: i32, value: f64): void {
    store<f64>(this.address + (usize(i) << 3), value)
  }

  /** Elements i and i + 1. */
  @inline pair(i: i32): Pair {
    return v128.load(this.address + (usize(i) << 3))
  }

  @inline setPair(i: i32, value: Pair): void {
    v128.store(this.address + (usize(i) << 3), value)
  }

  /** Element i in both lanes. */
  @inline twice(i: i32): Pair {
    return v128.load64_splat(this.address + (usize(i) << 3))
  }

  /** A view that starts at element i. */
  @inline from(i: i32): Vector {
    return changetype<Vector>(this.address + (usize(i) << 3))
  }

  swap(i: i32, j: i32): void {
    const kept = this[i]
    this[i] = this[j]
    this[j] = kept
  }
}

export function fill(out: Vector, value: f64, n: i32): void {
  for (let i = 0; i < n; i += 2) out.setPair(i, both(value))
}

export function copy(out: Vector, x: Vector, n: i32): void {
  for (let i = 0; i < n; i += 2) out.setPair(i, x.pair(i))
}

/** out = factor × x */
export function scale(out: Vector, x: Vector, factor: f64, n: i32): void {
  for (let i = 0; i < n; i += 2) out.setPair(i, mul(x.pair(i), both(factor)))
}

/** out = x + offset */
export function shift(out: Vector, x: Vector, offset: f64, n: i32): void {
  for (let i = 0; i < n; i += 2) out.setPair(i, add(x.pair(i), both(offset)))
}

/** out += factor × x */
export function addScaled(out: Vector, x: Vector, factor: f64, n: i32): void {
  for (let i = 0; i < n; i += 2) out.setPair(i, mulAdd(x.pair(i), both(factor), out.pair(i)))
}

export function sum(x: Vector, n: i32): f64 {
  let total = both(0)
  for (let i = 0; i < n - 1; i += 2) total = add(total, x.pair(i))
  return laneSum(total) + (n & 1 ? x[n - 1] : 0)
}

export function dot(x: Vector, y: Vector, n: i32): f64 {
  let total = both(0)
  for (let i = 0; i < n - 1; i += 2) total = mulAdd(x.pair(i), y.pair(i), total)
  return laneSum(total) + (n & 1 ? x[n - 1] * y[n - 1] : 0)
}

/** Σ shares × x / Σ shares */
export function weightedMean(shares: Vector, x: Vector, n: i32): f64 {
  let total = both(0)
  let mass = both(0)
  for (let i = 0; i < n - 1; i += 2) {
    total = mulAdd(shares.pair(i), x.pair(i), total)
    mass = add(mass, shares.pair(i))
  }
  const last = n & 1 ? shares[n - 1] : 0
  return (laneSum(total) + last * x[n - 1]) / (laneSum(mass) + last)
}

export function least(x: Vector, n: i32): f64 {
  let low = x.twice(n - 1)
  for (let i = 0; i < n - 1; i += 2) low = lesser(low, x.pair(i))
  return first(lesser(low, both(second(low))))
}

export function largest(x: Vector, n: i32): f64 {
  let high = x.twice(n - 1)
  for (let i = 0; i < n - 1; i += 2) high = greater(high, x.pair(i))
  return first(greater(high, both(second(high))))
}

/** out = 1 where x ≤ bound, else 0 */
export function markAtMost(out: Vector, x: Vector, bound: f64, n: i32): void {
  for (let i = 0; i < n; i += 2) out.setPair(i, only(isAtMost(x.pair(i), both(bound)), both(1)))
}

/** out = x × y */
export function multiply(out: Vector, x: Vector, y: Vector, n: i32): void {
  for (let i = 0; i < n; i += 2) out.setPair(i, mul(x.pair(i), y.pair(i)))
}

/** Σ weights × x × y */
export function weightedDot(weights: Vector, x: Vector, y: Vector, n: i32): f64 {
  let total = both(0)
  for (let i = 0; i < n - 1; i += 2) total = mulAdd(mul(weights.pair(i), x.pair(i)), y.pair(i), total)
  return laneSum(total) + (n & 1 ? weights[n - 1] * x[n - 1] * y[n - 1] : 0)
}
