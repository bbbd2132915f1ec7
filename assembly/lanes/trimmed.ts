import { Trimming } from '../combiners/trimmed'
import { Vector } from '../math/vector'
import { Plan } from '../plan'
import { LaneMethod, write } from './method'
import { Packs, add, all, mul } from './pack'
import { Tables } from './tables'

/** combiners/trimmed.ts. Trimming is symmetric, so the errors serve as well as the forecasts. */
export class LaneTrimmed extends LaneMethod {
  private readonly sorted: Packs
  private readonly cut: i32
  private readonly pulledIn: i32

  constructor(plan: Plan, tables: Tables, out: Vector) {
    super(tables.errors, out)
    const trimming = new Trimming(plan)
    const cut = trimming.cut(tables.errors.width)
    this.sorted = tables.sortedErrors()
    this.cut = cut
    this.pulledIn = trimming.isWinsorized ? cut : 0
  }

  advance(): void {
    const n = this.errors.width
    const cut = this.cut
    const pulledIn = all(f64(this.pulledIn))
    const share = all(1 / f64(n - 2 * (cut - this.pulledIn)))
    const out = this.outAt(0)
    for (let r = 0, rows = this.errors.rows; r < rows; r++) {
      const errors = this.sorted.from(r * n)
      let total = mul(pulledIn, add(errors[cut], errors[n - 1 - cut]))
      for (let rank = cut; rank < n - cut; rank++) total = add(total, errors[rank])
      write(out, r, mul(total, share))
    }
  }
}
