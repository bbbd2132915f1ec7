import { Vector, fill } from '../math/vector'
import { Row } from '../parts/row'
import * as state from '../state'

/** A number for each forecaster, read and written packed. */
export class ByColumn {
  readonly values: Vector
  private readonly scratch: Vector

  constructor(
    private readonly width: i32,
    private readonly initial: f64,
  ) {
    this.values = Vector.filled(width, initial)
    this.scratch = Vector.zeros(width)
  }

  /** The entries of those present. Changes to them must be followed by `write`. */
  @inline read(row: Row): Vector {
    return row.gather(this.values, this.scratch)
  }

  @inline write(row: Row): void {
    if (!row.isFull) row.scatter(this.values, this.scratch)
  }

  reset(): void {
    fill(this.values, this.initial, this.width)
  }

  visit(name: string): void {
    state.vector(name, this.values.address, this.width)
  }
}
