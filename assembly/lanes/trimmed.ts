import { Trimming } from '../combiners/trimmed'
import { add, both, div, greater, lesser, mulAdd } from '../math/simd'
import { Vector, copy } from '../math/vector'
import { Plan } from '../plan'
import { LaneMethod } from './lane-method'
import { Tables } from './tables'

/** Each period's errors in ascending order, by Batcher's merge exchange, which never branches on the data. */
export class SortedErrors {
  readonly values: Vector
  /** Offsets in a row, two for each comparison. */
  private readonly network: i32[] = []

  constructor(private readonly tables: Tables) {
    const n = tables.width
    const top = n > 1 ? 1 << (31 - clz(n - 1)) : 0
    this.values = Vector.uninitialised(tables.stride * tables.periods)
    // Knuth, The Art of Computer Programming, Algorithm 5.2.2M.
    for (let p = top; p > 0; p >>= 1) {
      for (let q = top, r = 0, d = p; d > 0; d = q - p, q >>= 1, r = p) {
        for (let i = 0; i < n - d; i++) {
          if ((i & p) != r) continue
          this.network.push(2 * i)
          this.network.push(2 * (i + d))
        }
      }
    }
  }

  derive(): void {
    const tables = this.tables
    const network = this.network
    const stride = tables.stride
    // A few periods at a time, so that each comparison is read once for all of them.
    for (let t = 0; t < tables.periods; t += 16) {
      const rows = tables.rowOf(this.values, t)
      const cells = stride * min(16, tables.periods - t)
      copy(rows, tables.rowOf(tables.errors, t), cells)
      for (let c = 0; c < network.length; c += 2) {
        const lows = rows.from(network[c])
        const highs = rows.from(network[c + 1])
        for (let i = 0; i < cells; i += stride) {
          const a = lows.pair(i)
          const b = highs.pair(i)
          lows.setPair(i, lesser(a, b))
          highs.setPair(i, greater(a, b))
        }
      }
    }
  }
}

/** combiners/trimmed.ts. Trimming is symmetric, so the errors serve as well as the forecasts. */
export class LaneTrimmed extends LaneMethod {
  private readonly trimming: Trimming

  constructor(
    plan: Plan,
    tables: Tables,
    private readonly sorted: SortedErrors,
  ) {
    super(tables)
    this.trimming = new Trimming(plan)
  }

  run(): void {
    const tables = this.tables
    const n = tables.width
    const cut = this.trimming.cut(n)
    const pulledIn = this.trimming.isWinsorized ? cut : 0
    for (let t = 0; t < tables.periods; t++) {
      const errors = tables.rowOf(this.sorted.values, t)
      let total = both(0)
      for (let r = cut; r < n - cut; r++) total = add(total, errors.pair(2 * r))
      total = mulAdd(both(f64(pulledIn)), add(errors.pair(2 * cut), errors.pair(2 * (n - 1 - cut))), total)
      this.errors.setPair(2 * t, div(total, both(f64(n - 2 * (cut - pulledIn)))))
    }
  }
}
