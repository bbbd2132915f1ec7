import { Vector } from './vector'

/** Row-major, each row starting on a pair with a spare element at its end. Uninitialised. */
export class Matrix {
  readonly stride: i32
  private readonly cells: Vector

  constructor(rows: i32, columns: i32) {
    const stride = (columns + 2) & ~1
    this.stride = stride
    this.cells = Vector.uninitialised(i64(rows) * stride)
  }

  @inline row(i: i32): Vector {
    return this.cells.from(i * this.stride)
  }
}
