import { allocate } from '../heap'
import { SINGLE_TIE, TIE } from '../math/rounding'
import { Real } from './real'

// math/simd.ts for either precision, with one replication in each lane.

export type Pack = v128

export const IS_SINGLE = sizeof<Real>() == 4
export const LANES: i32 = 16 / sizeof<Real>()
/** Scores within this ratio of each other tie. */
export const CLOSE: f64 = IS_SINGLE ? SINGLE_TIE : TIE

/** @inline */
export function all(x: f64): Pack {
  return v128.splat<Real>(x as Real)
}

export function add(a: Pack, b: Pack): Pack {
  return v128.add<Real>(a, b)
}

export function sub(a: Pack, b: Pack): Pack {
  return v128.sub<Real>(a, b)
}

export function mul(a: Pack, b: Pack): Pack {
  return v128.mul<Real>(a, b)
}

export function div(a: Pack, b: Pack): Pack {
  return v128.div<Real>(a, b)
}

export function mulAdd(a: Pack, b: Pack, c: Pack): Pack {
  return add(mul(a, b), c)
}

export function root(a: Pack): Pack {
  return v128.sqrt<Real>(a)
}

export function nearest(a: Pack): Pack {
  return v128.nearest<Real>(a)
}

export function magnitude(a: Pack): Pack {
  return v128.abs<Real>(a)
}

/** Returns `a` if either is NaN. */
export function lesser(a: Pack, b: Pack): Pack {
  return v128.pmin<Real>(a, b)
}

export function greater(a: Pack, b: Pack): Pack {
  return v128.pmax<Real>(a, b)
}

export function isBelow(a: Pack, b: Pack): Pack {
  return v128.lt<Real>(a, b)
}

export function isAtMost(a: Pack, b: Pack): Pack {
  return v128.le<Real>(a, b)
}

/** `a` where the condition fails, else 0. */
export function unless(condition: Pack, a: Pack): Pack {
  return v128.andnot(a, condition)
}

/** An array of packs, as a bare address. */
@unmanaged
export class Packs {
  static zeros(length: i32): Packs {
    const packs = changetype<Packs>(allocate(u64(length) << 4))
    packs.fill(all(0), length)
    return packs
  }

  @inline get address(): usize {
    return changetype<usize>(this)
  }

  @inline @operator('[]') get(i: i32): Pack {
    return v128.load(this.address + (usize(i) << 4))
  }

  @inline @operator('[]=') set(i: i32, value: Pack): void {
    v128.store(this.address + (usize(i) << 4), value)
  }

  @inline from(i: i32): Packs {
    return changetype<Packs>(this.address + (usize(i) << 4))
  }

  fill(value: Pack, length: i32): void {
    for (let i = 0; i < length; i++) this[i] = value
  }
}
