import { Indices } from './indices'
import { both, isBelow } from './simd'
import { Vector } from './vector'

/** Up to this many values, counting the smaller ones without a branch beats any sort. */
const COUNTING_LIMIT = 48

/** Puts values in ascending order, and treats tied values alike. */
export class Ranking {
  /** `order[r]` is the position of the value with rank r. */
  readonly order: Indices
  private readonly spare: Indices
  private readonly taken: Indices = Indices.ascending(COUNTING_LIMIT)
  private values: Vector = Vector.zeros(0)
  private n: i32 = 0

  constructor(capacity: i32) {
    this.order = Indices.ascending(capacity)
    this.spare = Indices.ascending(capacity + 4)
  }

  sort(values: Vector, n: i32): void {
    this.values = values
    this.n = n
    this.sortRange(0, n)
  }

  valueAt(rank: i32): f64 {
    return this.values[this.order[rank]]
  }

  median(): f64 {
    return (this.valueAt((this.n - 1) >> 1) + this.valueAt(this.n >> 1)) / 2
  }

  /** out[position] = byRank[its rank], averaged over values within a relative `tolerance`. */
  distribute(out: Vector, byRank: Vector, tolerance: f64): void {
    for (let start = 0; start < this.n;) {
      const end = this.endOfTie(start, tolerance)
      let total = byRank[start]
      for (let r = start + 1; r < end; r++) total += byRank[r]
      const share = end - start > 1 ? total / f64(end - start) : total
      for (; start < end; start++) out[this.order[start]] = share
    }
  }

  /** The converse: out[rank] = byPosition[its position], averaged over ties. */
  collect(out: Vector, byPosition: Vector, tolerance: f64): void {
    for (let start = 0; start < this.n;) {
      const end = this.endOfTie(start, tolerance)
      let total: f64 = 0
      for (let r = start; r < end; r++) total += byPosition[this.order[r]]
      const mean = end - start > 1 ? total / f64(end - start) : total
      for (; start < end; start++) out[start] = mean
    }
  }

  @inline endOfTie(start: i32, tolerance: f64): i32 {
    let end = start + 1
    for (let last = this.valueAt(start); end < this.n; end++) {
      const next = this.valueAt(end)
      if (next - last > tolerance * abs(last)) break
      last = next
    }
    return end
  }

  private sortRange(start: i32, end: i32): void {
    if (end - start <= COUNTING_LIMIT) {
      this.sortByCounting(start, end - start)
      return
    }
    const middle = (start + end) >> 1
    this.sortRange(start, middle)
    this.sortRange(middle, end)
    this.merge(start, middle, end)
  }

  private sortByCounting(start: i32, n: i32): void {
    const values = this.values.from(start)
    const smaller = this.spare
    const taken = this.taken
    for (let i = 0; i < n; i += 4) {
      const left = values.pair(i)
      const right = values.pair(min(i + 2, n - 1))
      let belowLeft = both(0)
      let belowRight = both(0)
      // A true comparison is -1 in its lane.
      for (let j = 0; j < n; j++) {
        const other = values.twice(j)
        belowLeft = i64x2.sub(belowLeft, isBelow(other, left))
        belowRight = i64x2.sub(belowRight, isBelow(other, right))
      }
      v128.store(smaller.from(i).address, v128.shuffle<i32>(belowLeft, belowRight, 0, 2, 4, 6))
      v128.store(taken.from(i).address, both(0))
    }
    const order = this.order.from(start)
    for (let i = 0; i < n; i++) {
      const rank = smaller[i]
      order[rank + taken[rank]] = start + i
      taken[rank] = taken[rank] + 1
    }
  }

  private merge(start: i32, middle: i32, end: i32): void {
    const order = this.order
    const values = this.values
    const left = this.spare
    const leftCount = middle - start
    left.copyFrom(order.from(start), leftCount)
    for (let i = 0, j = middle, to = start; i < leftCount; to++) {
      if (j < end && values[order[j]] < values[left[i]]) order[to] = order[j++]
      else order[to] = left[i++]
    }
  }
}
