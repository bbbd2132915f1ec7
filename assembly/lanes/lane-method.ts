import { Pair, add, both, div } from '../math/simd'
import { Vector } from '../math/vector'
import { Tables } from './tables'

/** A method run on two replications at once, over all their periods. Its weights sum to one. */
export abstract class LaneMethod {
  /** The combination's error, by period and lane, with room for one period more. */
  readonly errors: Vector

  constructor(protected readonly tables: Tables) {
    this.errors = Vector.zeros(2 * tables.periods + 2)
  }

  abstract run(): void

  protected meanError(t: i32): Pair {
    const errors = this.tables.rowOf(this.tables.errors, t)
    let total = both(0)
    for (let i = 0, stride = this.tables.stride; i < stride; i += 2) total = add(total, errors.pair(i))
    return div(total, both(f64(this.tables.width)))
  }
}

export class LaneMean extends LaneMethod {
  run(): void {
    for (let t = 0; t < this.tables.periods; t++) this.errors.setPair(2 * t, this.meanError(t))
  }
}
