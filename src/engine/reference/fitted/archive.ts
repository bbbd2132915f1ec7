import type { StateVisitor } from '../../state.js'
import { Discount, type MemoryPlan } from '../parts/discount.js'
import { History, type Entry } from '../parts/history.js'
import type { Row } from '../parts/row.js'

/** By default a fit is renewed when this share of its rows is new. */
const STALE_SHARE = 0.01

export type RefitPlan = MemoryPlan & { refitEvery?: number | undefined }

/** The rows behind a costly fit, which is a pure function of those up to the last checkpoint. */
export class Archive {
  /** Changes whenever the rows to fit do. */
  version = 0
  private readonly discount: Discount
  private readonly history: History
  private readonly window: number
  private pendingCount = 0

  constructor(
    private readonly plan: RefitPlan,
    private readonly width: number,
    private readonly staleShare: number = STALE_SHARE,
  ) {
    this.window = plan.window ?? Infinity
    this.discount = new Discount(plan)
    this.history = new History(width, this.window + this.interval(this.window) - 1)
  }

  get rows(): Entry[] {
    const end = this.history.entries.length - this.pendingCount
    return this.history.entries.slice(Math.max(end - this.window, 0), end)
  }

  /** The rows learned since the checkpoint. */
  get pending(): Entry[] {
    return this.history.entries.slice(this.history.entries.length - this.pendingCount)
  }

  /** Each forecaster's rows among those to fit. */
  counts(): Float64Array {
    const counts = new Float64Array(this.width)
    for (const { values } of this.rows)
      for (let j = 0; j < this.width; j++) if (!Number.isNaN(values[j])) counts[j]++
    return counts
  }

  add(row: Row): void {
    const decay = this.discount.advance()
    this.history.push(row, row.forecasts, decay)
    if (++this.pendingCount >= this.interval(this.history.entries.length)) this.pendingCount = 0
    if (this.pendingCount === 0 || decay !== 1) this.version++
  }

  visit(state: StateVisitor): void {
    state.enter('archive')
    const factor = this.discount.visit(state)
    this.history.visit(state, this.discount.rows, true)
    this.history.rescale(factor)
    this.pendingCount = state.count('pending', this.pendingCount, this.history.entries.length)
    state.leave()
  }

  private interval(rows: number): number {
    return this.plan.refitEvery ?? Math.max(Math.floor(this.staleShare * Math.min(rows, this.window)), 1)
  }
}
