import { Vector } from './vector'

/** Scratch vectors whose number and length are known only at the time. Room doubles, so it is seldom allocated. */
export class Columns {
  private cells: Vector = Vector.zeros(0)
  private capacity: i64 = 0
  private stride: i32 = 0

  /** Loses the contents. */
  reserve(count: i32, length: i32): Columns {
    this.stride = (length + 3) & ~1
    const needed = i64(count) * this.stride
    if (needed > this.capacity) {
      this.capacity = max(needed, min(2 * needed, 100000000))
      this.cells = Vector.uninitialised(this.capacity)
    }
    return this
  }

  @inline at(k: i32): Vector {
    return this.cells.from(k * this.stride)
  }
}
