import { Vector } from '../math/vector'
import { Errors } from './errors'
import { IS_SINGLE, LANES, Pack } from './pack'

/**
 * A method run on a batch of replications. Its weights sum to one, so the combination's error is
 * the same average of the forecasters' errors.
 */
export abstract class LaneMethod {
  constructor(
    protected readonly errors: Errors,
    /** The combination's error, by period and replication, with room for one period more. */
    private readonly out: Vector,
  ) {}

  /** Before the first stretch. With nothing learned yet, the weights are equal. */
  start(): void {
    const out = this.outAt(0)
    for (let g = 0; g < this.errors.groups; g++) write(out, g, this.errors.means[g])
  }

  /** Works through the stretch. */
  abstract advance(): void

  /** Where the errors go from period t of the stretch on. */
  @inline protected outAt(t: i32): Vector {
    return this.out.from((this.errors.first + t) * this.errors.groups * LANES)
  }
}

/** Writes the errors of row r, a group in a period, as doubles. @inline */
export function write(out: Vector, r: i32, errors: Pack): void {
  if (IS_SINGLE) {
    out.setPair(4 * r, f64x2.promote_low_f32x4(errors))
    out.setPair(4 * r + 2, f64x2.promote_low_f32x4(i64x2.shuffle(errors, errors, 1, 1)))
  } else out.setPair(2 * r, errors)
}

export class LaneMean extends LaneMethod {
  advance(): void {
    const means = this.errors.means
    const out = this.outAt(0)
    for (let r = 0, rows = this.errors.rows; r < rows; r++) write(out, r, means[r])
  }
}
