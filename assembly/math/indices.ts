import { allocate } from '../heap'

/** A bare address of 32-bit integers. */
@unmanaged
export class Indices {
  /** 0, 1, 2, ... */
  static ascending(length: i32): Indices {
    const indices = changetype<Indices>(allocate(u64(length + 2) << 2))
    for (let i = 0; i < length; i++) indices[i] = i
    return indices
  }

  @inline get address(): usize {
    return changetype<usize>(this)
  }

  @inline @operator('[]') get(i: i32): i32 {
    return load<i32>(this.address + (usize(i) << 2))
  }

  @inline @operator('[]=') set(i: i32, value: i32): void {
    store<i32>(this.address + (usize(i) << 2), value)
  }

  @inline from(i: i32): Indices {
    return changetype<Indices>(this.address + (usize(i) << 2))
  }

  copyFrom(source: Indices, n: i32): void {
    for (let i = 0; i < n; i++) this[i] = source[i]
  }

  equals(other: Indices, n: i32): bool {
    for (let i = 0; i < n; i++) if (this[i] != other[i]) return false
    return true
  }

  swap(i: i32, j: i32): void {
    const kept = this[i]
    this[i] = this[j]
    this[j] = kept
  }
}
