import { snap } from '../math/rounding.js'
import { sum } from '../math/vector.js'

/** One period's forecasts, packed: the first `count` entries are those present. */
export class Row {
  count: number
  /** The column of each forecast, ascending. */
  readonly columns: Int32Array
  readonly forecasts: Float64Array
  /** NaN until the driver reveals it. */
  actual = NaN

  constructor(readonly width: number) {
    this.count = width
    this.columns = Int32Array.from({ length: width }, (_, j) => j)
    this.forecasts = new Float64Array(width)
  }

  /** Takes the forecasts from a vector with NaN for the absent. */
  pack(gappy: Float64Array): this {
    this.clear()
    for (let j = 0; j < this.width; j++) if (!Number.isNaN(gappy[j])) this.add(j, gappy[j])
    return this
  }

  clear(): void {
    this.count = 0
    this.actual = NaN
  }

  add(column: number, forecast: number): void {
    this.columns[this.count] = column
    this.forecasts[this.count++] = forecast
  }

  /** Spreads a packed vector over all the columns. */
  unpack(out: Float64Array, packed: Float64Array, absent: number): Float64Array {
    out.fill(absent)
    for (let i = 0; i < this.count; i++) out[this.columns[i]] = packed[i]
    return out
  }

  mean(): number {
    return sum(this.forecasts, this.count) / this.count
  }

  error(i: number): number {
    return snap(this.actual - this.forecasts[i], this.actual)
  }
}
