import { Vector, copy } from '../math/vector'
import * as state from '../state'
import { Row } from './row'

/** A row kept for later. Its `forecasts` hold whichever packed values the owner stored. */
export class Entry extends Row {
  weight: f64 = 1
  earlier: Entry | null = null
  later: Entry | null = null

  /** `notes` is the owner's, for what it derives from the row. */
  constructor(
    width: i32,
    readonly notes: Vector,
  ) {
    super(width)
  }

  @inline get previous(): Entry {
    return changetype<Entry>(this.earlier)
  }

  @inline get next(): Entry {
    return changetype<Entry>(this.later)
  }
}

/** The last `window` rows, as a ring that gains an entry only the first time it needs one. */
export class History {
  length: i32 = 0
  newest: Entry
  oldest: Entry
  private readonly gappy: Vector

  constructor(
    private readonly width: i32,
    readonly window: i32,
    private readonly noteCount: i32,
  ) {
    const entry = new Entry(width, Vector.zeros(noteCount))
    entry.earlier = entry
    entry.later = entry
    this.newest = entry
    this.oldest = entry
    this.gappy = Vector.zeros(width)
  }

  @inline get isFull(): bool {
    return this.length == this.window
  }

  clear(): void {
    this.length = 0
    this.oldest = this.newest.next
  }

  /** Stores packed values, over the oldest entry if the window is full. */
  push(row: Row, values: Vector, weight: f64): Entry {
    const entry = this.advance()
    if (!(row.isFull && entry.isFull)) entry.columns.copyFrom(row.columns, row.count)
    entry.count = row.count
    entry.renew()
    entry.actual = row.actual
    entry.weight = weight
    copy(entry.forecasts, values, row.count)
    return entry
  }

  rescale(factor: f64): void {
    let entry = this.oldest
    for (let i = 0; i < this.length; i++, entry = entry.next) entry.weight *= factor
  }

  /** `rows` is the number learned so far, which says how many are kept. */
  visit(rows: f64, hasOutcomes: bool): void {
    const gappy = this.gappy
    const isRestoring = state.isRestoring()
    const length = i32(min(rows, f64(this.window)))
    let entry = this.oldest.previous
    for (let i = 0; i < length; i++) {
      state.enterItem('window', i)
      entry = isRestoring ? this.advance() : entry.next
      entry.unpack(gappy, entry.forecasts, NaN)
      state.gappyVector('values', gappy.address, this.width)
      if (isRestoring) entry.pack(gappy)
      if (hasOutcomes) entry.actual = state.number('actual', entry.actual)
      entry.weight = state.number('weight', entry.weight)
      state.leave()
    }
  }

  private advance(): Entry {
    if (this.isFull) this.oldest = this.oldest.next
    else if (this.length++ > 0 && this.newest.next === this.oldest) this.addEntry()
    this.newest = this.newest.next
    return this.newest
  }

  private addEntry(): void {
    const entry = new Entry(this.width, Vector.zeros(this.noteCount))
    entry.earlier = this.newest
    entry.later = this.oldest
    this.newest.later = entry
    this.oldest.earlier = entry
  }
}
