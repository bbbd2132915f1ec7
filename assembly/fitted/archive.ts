import { Ranking } from '../math/ranking'
import { Vector, fill } from '../math/vector'
import { Discount } from '../parts/discount'
import { Entry, History } from '../parts/history'
import { Row } from '../parts/row'
import { Plan } from '../plan'
import * as state from '../state'

/** By default a fit is renewed when this share of its rows is new, which keeps the total work linear. */
export const STALE_SHARE: f64 = 0.01

/**
 * The rows behind a costly fit. The fit is a pure function of the rows up to the last checkpoint,
 * so it is never saved: a restored combiner works it out again, to the same bits.
 */
export class Archive {
  readonly discount: Discount
  /** Rows learned since the checkpoint. */
  pending: i32 = 0
  /** Changes whenever the rows to fit do. */
  version: u64 = 1
  private readonly history: History
  private readonly window: i32
  private readonly refitEvery: i32
  private readonly ranking: Ranking
  private readonly rowCounts: Vector
  private countedVersion: u64 = 0

  constructor(
    plan: Plan,
    private readonly width: i32,
    private readonly staleShare: f64 = STALE_SHARE,
  ) {
    const window = plan.integer('window') > 0 ? plan.integer('window') : i32.MAX_VALUE
    const refitEvery = plan.integer('refitEvery')
    const mostPending = (refitEvery > 0 ? refitEvery : max(i32(staleShare * f64(window)), 1)) - 1
    this.discount = new Discount(plan)
    this.history = new History(width, i32(min(i64(window) + mostPending, i32.MAX_VALUE)), 1)
    this.window = window
    this.refitEvery = refitEvery
    this.ranking = new Ranking(width)
    this.rowCounts = Vector.zeros(width)
  }

  /** How many rows there are to fit. */
  get length(): i32 {
    return min(this.history.length - this.pending, this.window)
  }

  /** The first of them; the pending rows follow the last. An entry's first note is its median. */
  get first(): Entry {
    let entry = this.history.oldest
    for (let i = this.history.length - this.pending; i > this.window; i--) entry = entry.next
    return entry
  }

  /** The first of the latest `count` rows. */
  latest(count: i32): Entry {
    let entry = this.history.newest
    for (let i = 1; i < count; i++) entry = entry.previous
    return entry
  }

  /** Each forecaster's rows among those to fit. */
  counts(): Vector {
    const counts = this.rowCounts
    if (this.countedVersion == this.version) return counts
    this.countedVersion = this.version
    let fullRows: f64 = 0
    fill(counts, 0, this.width)
    for (let t = this.length, entry = this.first; t > 0; t--, entry = entry.next) {
      if (entry.isFull) fullRows++
      else for (let i = 0; i < entry.count; i++) counts[entry.columns[i]] = counts[entry.columns[i]] + 1
    }
    for (let j = 0; j < this.width; j++) counts[j] = counts[j] + fullRows
    return counts
  }

  reset(): void {
    this.discount.reset()
    this.history.clear()
    this.pending = 0
    this.version++
  }

  add(row: Row): void {
    const factor = this.discount.advance()
    if (factor != 1) this.history.rescale(factor)
    this.noteCentre(this.history.push(row, row.forecasts, this.discount.weight))
    const usual = i32(this.staleShare * min(this.discount.rows, f64(this.window)))
    if (++this.pending >= (this.refitEvery > 0 ? this.refitEvery : usual)) this.pending = 0
    if (this.pending == 0 || factor != 1) this.version++
  }

  visit(): void {
    const history = this.history
    state.enter('archive')
    this.discount.visit()
    history.visit(this.discount.rows, true)
    this.pending = i32(state.count('pending', this.pending, history.length))
    state.leave()
    if (!state.isRestoring()) return
    for (let i = 0, entry = history.oldest; i < history.length; i++, entry = entry.next)
      this.noteCentre(entry)
  }

  private noteCentre(entry: Entry): void {
    this.ranking.sort(entry.forecasts, entry.count)
    entry.notes[0] = this.ranking.median()
  }
}
