import { allocate } from '../../heap'
import { Pair, both } from '../../math/simd'

/** Two vectors interleaved, so that one pass does the same work on both. */
@unmanaged
export class Lanes {
  static zeros(length: i32): Lanes {
    const lanes = changetype<Lanes>(allocate(u64(length + 1) << 4))
    lanes.clear(length + 1)
    return lanes
  }

  @inline @operator('[]') get(i: i32): Pair {
    return v128.load(changetype<usize>(this) + (usize(i) << 4))
  }

  @inline @operator('[]=') set(i: i32, value: Pair): void {
    v128.store(changetype<usize>(this) + (usize(i) << 4), value)
  }

  /** A view that starts at element i. */
  @inline from(i: i32): Lanes {
    return changetype<Lanes>(changetype<usize>(this) + (usize(i) << 4))
  }

  clear(length: i32): void {
    for (let i = 0; i < length; i++) this[i] = both(0)
  }
}

export function pairOf(a: f64, b: f64): Pair {
  return f64x2.replace_lane(both(a), 1, b)
}
