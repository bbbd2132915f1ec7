import type { StateVisitor } from '../../state.js'
import type { Row } from './row.js'

export interface Entry {
  /** By column, with NaN for the absent. */
  values: Float64Array
  actual: number
  weight: number
}

/** The last `window` rows, oldest first. */
export class History {
  readonly entries: Entry[] = []

  constructor(
    private readonly width: number,
    private readonly window: number,
  ) {}

  /** Keeps packed values with weight 1, after multiplying the older weights by `decay`. */
  push(row: Row, values: Float64Array, decay: number): void {
    const dropped = this.entries.length === this.window ? this.entries.shift() : undefined
    this.rescale(decay)
    const byColumn = row.unpack(dropped?.values ?? new Float64Array(this.width), values, NaN)
    this.entries.push({ values: byColumn, actual: row.actual, weight: 1 })
  }

  rescale(factor: number): void {
    if (factor !== 1) for (const entry of this.entries) entry.weight *= factor
  }

  /** `rows` is the number learned so far, which says how many are kept. */
  visit(state: StateVisitor, rows: number, hasOutcomes: boolean): void {
    for (let i = 0; i < Math.min(rows, this.window); i++) {
      state.enterItem('window', i)
      const entry = (this.entries[i] ??= { values: new Float64Array(this.width), actual: NaN, weight: 1 })
      state.gappyVector('values', entry.values)
      if (hasOutcomes) entry.actual = state.number('actual', entry.actual)
      entry.weight = state.number('weight', entry.weight)
      state.leave()
    }
  }
}
