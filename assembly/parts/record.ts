import { add, both, div, isBelow, mul, choose } from '../math/simd'
import { Vector, addScaled, copy, fill, least, scale } from '../math/vector'
import { Plan } from '../plan'
import * as state from '../state'
import { Discount } from './discount'
import { Entry, History } from './history'
import { Row } from './row'

/** A record whose rows together weigh less than this beside the latest row is forgotten. */
const FORGOTTEN: f64 = 1e-100

/** Weighted sums over a stretch of rows. A forecaster's mass is `sharedMass` + `ownMass`. */
class Totals {
  readonly sums: Vector
  /** The weight of the rows that lacked someone, for those they had. */
  readonly ownMass: Vector
  /** The weight of the full rows. */
  sharedMass: f64 = 0
  hasOwnMass: bool = false
  private readonly scratch: Vector

  constructor(private readonly width: i32) {
    this.sums = Vector.zeros(width)
    this.ownMass = Vector.zeros(width)
    this.scratch = Vector.zeros(width)
  }

  clear(): void {
    fill(this.sums, 0, this.width)
    if (this.hasOwnMass) fill(this.ownMass, 0, this.width)
    this.sharedMass = 0
    this.hasOwnMass = false
  }

  @inline add(row: Row, values: Vector, weight: f64): void {
    if (row.isFull) {
      addScaled(this.sums, values, weight, row.count)
      this.sharedMass += weight
    } else this.addRagged(row, values, weight)
  }

  rescale(factor: f64): void {
    scale(this.sums, this.sums, factor, this.width)
    scale(this.ownMass, this.ownMass, factor, this.width)
    this.sharedMass *= factor
  }

  /** Copies the totals that an entry is about to change into its notes. */
  @inline noteIn(entry: Entry): void {
    const notes = entry.notes
    const n = entry.count
    copy(notes, entry.gather(this.sums, this.scratch), n)
    if (entry.isFull) notes[n] = this.sharedMass
    else copy(notes.from(n), entry.gather(this.ownMass, this.scratch), n)
  }

  /** Undoes adding that entry, exactly. */
  @inline revertTo(entry: Entry): void {
    const notes = entry.notes
    if (entry.isFull) {
      copy(this.sums, notes, entry.count)
      this.sharedMass = notes[entry.count]
    } else {
      entry.scatter(this.sums, notes)
      entry.scatter(this.ownMass, notes.from(entry.count))
    }
  }

  visit(): void {
    state.vector('sums', this.sums.address, this.width)
    state.vector('ownMass', this.ownMass.address, this.width)
    this.sharedMass = state.number('sharedMass', this.sharedMass)
    if (state.isRestoring()) this.hasOwnMass = true
  }

  private addRagged(row: Row, values: Vector, weight: f64): void {
    const sums = this.sums
    const ownMass = this.ownMass
    const columns = row.columns
    for (let i = 0, n = row.count; i < n; i++) {
      const j = columns[i]
      sums[j] = values[i] * weight + sums[j]
      ownMass[j] = ownMass[j] + weight
    }
    this.hasOwnMass = true
  }
}

/**
 * Each forecaster's discounted mean of some value over a window, in time proportional to those
 * present. Nothing is ever subtracted, so nothing drifts and an outlier leaves no trace: rows
 * come in blocks of `window`, and the window is the tail of the last block, summed backwards
 * when that block ended, plus the head of the current one.
 */
export class Record {
  readonly discount: Discount
  /** Packed, after `read`. NaN for a forecaster with no record. */
  readonly means: Vector
  /** After `readNeutral`. */
  leastMean: f64 = 0
  readonly window: i32
  private readonly head: Totals
  private readonly tail: Totals
  private readonly history: History | null
  private readonly scratch: Vector
  private headRows: i32 = 0
  private isCurrent: bool = false

  constructor(
    plan: Plan,
    private readonly width: i32,
  ) {
    const window = plan.integer('window')
    this.discount = new Discount(plan)
    this.means = Vector.zeros(width)
    this.window = window
    this.head = new Totals(width)
    this.tail = new Totals(width)
    this.history = window > 0 ? new History(width, window, 2 * width + 1) : null
    this.scratch = Vector.zeros(4 * width + 8)
  }

  reset(): void {
    const history = this.history
    if (history) history.clear()
    this.discount.reset()
    this.head.clear()
    this.tail.clear()
    this.headRows = 0
    this.isCurrent = false
  }

  /** `values` are packed like the row. */
  add(row: Row, values: Vector): void {
    const factor = this.discount.advance()
    if (factor != 1) this.rescale(factor)
    const history = this.history
    if (history) {
      if (this.headRows == history.window) this.rebuild(history, 0)
      if (history.isFull) this.tail.revertTo(history.oldest)
      history.push(row, values, this.discount.weight)
      this.headRows++
    }
    this.head.add(row, values, this.discount.weight)
    this.isCurrent = false
  }

  /** Fills `means` for those present, and returns how many of them have a record. */
  read(row: Row): i32 {
    this.isCurrent = false
    const head = this.head
    const tail = this.tail
    const means = this.means
    const n = row.count
    const sharedMass = head.sharedMass + tail.sharedMass
    const lightest = FORGOTTEN * this.discount.weight
    const room = this.width + 2
    const headSums = row.gather(head.sums, this.scratch)
    const tailSums = this.window ? row.gather(tail.sums, this.scratch.from(room)) : tail.sums
    if (!head.hasOwnMass && !tail.hasOwnMass && sharedMass > lightest) {
      const perMass = both(1 / sharedMass)
      for (let i = 0; i < n; i += 2) means.setPair(i, mul(add(headSums.pair(i), tailSums.pair(i)), perMass))
      return n
    }
    const headMass = row.gather(head.ownMass, this.scratch.from(2 * room))
    const tailMass = this.window ? row.gather(tail.ownMass, this.scratch.from(3 * room)) : tail.ownMass
    let known = 0
    for (let i = 0; i < n; i += 2) {
      const mass = add(add(headMass.pair(i), tailMass.pair(i)), both(sharedMass))
      const isKnown = isBelow(both(lightest), mass)
      const mean = mul(add(headSums.pair(i), tailSums.pair(i)), div(both(1), mass))
      means.setPair(i, choose(isKnown, mean, both(NaN)))
      known += popcnt(i64x2.bitmask(isKnown) & (i + 1 < n ? 3 : 1))
    }
    return known
  }

  /** Like `read`, but a newcomer gets the average record of the others. False if nobody has one. */
  readNeutral(row: Row): bool {
    if (this.isCurrent && row.isFull) return true
    const known = this.read(row)
    if (known == 0) return false
    if (known < row.count) this.replaceUnknown(row, this.sumOfKnown(row) / f64(known))
    this.leastMean = least(this.means, row.count)
    this.isCurrent = row.isFull
    return true
  }

  /** Fills `means` with discounted sums instead, the latest row counting once. */
  readSums(row: Row): Vector {
    this.isCurrent = false
    const out = this.means
    const perWeight = both(1 / this.discount.weight)
    const head = row.gather(this.head.sums, this.scratch)
    const tail = row.gather(this.tail.sums, this.scratch.from(this.width + 2))
    for (let i = 0, n = row.count; i < n; i += 2)
      out.setPair(i, mul(add(head.pair(i), tail.pair(i)), perWeight))
    return out
  }

  replaceUnknown(row: Row, value: f64): void {
    const means = this.means
    for (let i = 0, n = row.count; i < n; i += 2) {
      means.setPair(i, choose(f64x2.eq(means.pair(i), means.pair(i)), means.pair(i), both(value)))
    }
  }

  visit(name: string): void {
    state.enter(name)
    this.discount.visit()
    const history = this.history
    const rows = this.discount.rows
    if (!history) this.head.visit()
    else {
      history.visit(rows, false)
      if (state.isRestoring() && rows > 0) this.rebuild(history, i32((rows - 1) % history.window) + 1)
    }
    state.leave()
  }

  private sumOfKnown(row: Row): f64 {
    const means = this.means
    let total: f64 = 0
    for (let i = 0, n = row.count; i < n; i++) total += isNaN(means[i]) ? 0 : means[i]
    return total
  }

  private rescale(factor: f64): void {
    const history = this.history
    if (history) {
      history.rescale(factor)
      this.rebuild(history, this.headRows)
    } else this.head.rescale(factor)
  }

  /** Sums the window afresh, with its last `headRows` rows as the head. */
  private rebuild(history: History, headRows: i32): void {
    this.headRows = headRows
    this.head.clear()
    this.tail.clear()
    let lastOfTail = history.newest
    for (let i = 0; i < headRows; i++) lastOfTail = lastOfTail.previous
    let entry = lastOfTail.next
    for (let i = 0; i < headRows; i++, entry = entry.next) this.head.add(entry, entry.forecasts, entry.weight)
    entry = lastOfTail
    for (let i = headRows; i < history.length; i++, entry = entry.previous) {
      this.tail.noteIn(entry)
      this.tail.add(entry, entry.forecasts, entry.weight)
    }
  }
}
