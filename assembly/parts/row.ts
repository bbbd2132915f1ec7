import { Indices } from '../math/indices'
import { snapPair } from '../math/rounding'
import { both, sub } from '../math/simd'
import { Vector, sum } from '../math/vector'

let lastStamp: u64 = 0

/**
 * One period's forecasts, packed: only those present, so that a kernel's cost follows `count`
 * and not `width`. Vectors indexed like `forecasts` are called packed, too.
 */
export class Row {
  count: i32
  /** The column of each forecast, ascending. */
  columns: Indices
  forecasts: Vector
  /** NaN until the driver reveals it, so a kernel that peeked would poison its forecast. */
  actual: f64 = NaN
  /** Changes with the forecasts, which lets work on a row be shared. */
  stamp: u64 = 0
  private errorsStamp: u64 = 0
  private readonly knownErrors: Vector

  constructor(readonly width: i32) {
    this.count = width
    this.columns = Indices.ascending(width)
    this.forecasts = Vector.zeros(width)
    this.knownErrors = Vector.zeros(width)
  }

  @inline get isFull(): bool {
    return this.count == this.width
  }

  /** To be called when the forecasts have been replaced. */
  renew(): void {
    this.stamp = ++lastStamp
    this.actual = NaN
  }

  /** Takes the forecasts from a vector with NaN for the absent. */
  pack(gappy: Vector): void {
    const forecasts = this.forecasts
    const columns = this.columns
    let count = 0
    for (let j = 0, width = this.width; j < width; j++) {
      forecasts[count] = gappy[j]
      columns[count] = j
      count += i32(!isNaN(gappy[j]))
    }
    this.count = count
    this.renew()
  }

  /** The converse, for any packed vector. */
  unpack(out: Vector, packed: Vector, absent: f64): void {
    for (let j = 0; j < this.width; j++) out[j] = absent
    for (let i = 0; i < this.count; i++) out[this.columns[i]] = packed[i]
  }

  mean(): f64 {
    return sum(this.forecasts, this.count) / f64(this.count)
  }

  /** Actual minus forecast. */
  errors(): Vector {
    const errors = this.knownErrors
    if (this.errorsStamp == this.stamp) return errors
    this.errorsStamp = this.stamp
    const actual = this.actual
    const forecasts = this.forecasts
    for (let i = 0, n = this.count; i < n; i += 2) {
      errors.setPair(i, snapPair(sub(both(actual), forecasts.pair(i)), actual))
    }
    return errors
  }

  /** The entries of those present: in `scratch`, or `byColumn` itself when everyone is. */
  @inline gather(byColumn: Vector, scratch: Vector): Vector {
    return this.isFull ? byColumn : this.gatherInto(scratch, byColumn)
  }

  /** Writes back what `gather` returned. */
  @inline scatter(byColumn: Vector, packed: Vector): void {
    if (byColumn.address != packed.address) this.scatterFrom(byColumn, packed)
  }

  private gatherInto(out: Vector, byColumn: Vector): Vector {
    const columns = this.columns
    for (let i = 0, n = this.count; i < n; i += 2) {
      const partner = byColumn.from(columns[min(i + 1, n - 1)])
      out.setPair(i, v128.load64_lane(partner.address, byColumn.twice(columns[i]), 1))
    }
    return out
  }

  private scatterFrom(byColumn: Vector, packed: Vector): void {
    const columns = this.columns
    for (let i = 0, n = this.count; i < n; i++) byColumn[columns[i]] = packed[i]
  }
}
