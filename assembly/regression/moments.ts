import { Ranking } from '../math/ranking'
import { Vector, fill, scale } from '../math/vector'
import { Discount } from '../parts/discount'
import { History } from '../parts/history'
import { Row } from '../parts/row'
import { Plan } from '../plan'
import * as state from '../state'
import { Gram } from './gram'
import { Observation } from './observation'

/** Rows between the refreshes that keep rounding from building up. */
const REFRESH_ROWS: f64 = 1024
/** A sum of squares that falls to this share of its peak has lost digits to subtraction. */
const CANCELLATION: f64 = 1e-3
/** The origin moves when the level's variance is under this share of its square. */
const OFF_CENTRE: f64 = 1e-2

/** Keeps a Gram matrix over the window. A row's centre is its median, which no outlier moves. */
export class Moments {
  readonly gram: Gram
  readonly discount: Discount
  /** Each forecaster's rows in the window. */
  readonly counts: Vector
  /** What the last `add` changed. The leaving row has weight 0 when there was none. */
  readonly entering: Observation
  readonly leaving: Observation
  /** True when it also changed the matrix in some other way. */
  wasRefreshed: bool = false
  private readonly history: History | null
  private readonly peaks: Vector
  private readonly ranking: Ranking

  /** `isCentred` lets the origin follow the level, which only a model with an intercept allows. */
  constructor(
    plan: Plan,
    width: i32,
    private readonly isCentred: bool,
  ) {
    const gram = new Gram(width)
    const window = plan.integer('window')
    this.gram = gram
    this.discount = new Discount(plan)
    this.counts = Vector.zeros(gram.size)
    this.entering = new Observation(gram)
    this.leaving = new Observation(gram)
    this.history = window > 0 ? new History(width, window, 1) : null
    this.peaks = Vector.zeros(gram.size)
    this.ranking = new Ranking(width)
  }

  reset(): void {
    const history = this.history
    if (history) history.clear()
    this.discount.reset()
    this.clear()
    this.gram.origin = 0
  }

  add(row: Row): void {
    const discount = this.discount
    const factor = discount.advance()
    if (factor != 1) this.rescale(factor)
    const centre = this.centreOf(row)
    if (discount.rows == 1 && this.isCentred) this.gram.origin = centre
    this.entering.load(row, centre, discount.weight)
    this.include(this.entering)
    this.leaving.weight = 0
    const history = this.history
    const hasCancelled = history ? this.slide(history, row, centre) : false
    const period = history ? max(REFRESH_ROWS, f64(history.window)) : REFRESH_ROWS
    const isDue = floor(discount.rows / period) * period == discount.rows
    this.wasRefreshed = hasCancelled || isDue || factor != 1 || this.isOffCentre()
    if (!this.wasRefreshed) return
    if (history) this.rebuild(history)
    else if (this.isCentred) this.moveOrigin()
  }

  visit(): void {
    state.enter('moments')
    this.discount.visit()
    const history = this.history
    if (!history) this.visitSums()
    else {
      history.visit(this.discount.rows, true)
      let entry = history.oldest
      for (let i = 0; i < history.length; i++, entry = entry.next) entry.notes[0] = this.centreOf(entry)
      if (state.has('exact')) {
        state.enter('exact')
        this.visitSums()
        state.vector('peaks', this.peaks.address, this.gram.size)
        state.leave()
      } else if (history.length > 0) this.rebuild(history)
    }
    state.leave()
  }

  private visitSums(): void {
    const gram = this.gram
    gram.origin = state.number('origin', gram.origin)
    state.vector('counts', this.counts.address, gram.size)
    for (let v = 0; v < gram.size; v++) {
      state.enterItem('products', v)
      state.vector('sums', gram.row(v).address, v + 1)
      state.leave()
    }
  }

  private centreOf(row: Row): f64 {
    this.ranking.sort(row.forecasts, row.count)
    return this.ranking.median()
  }

  private include(observation: Observation): void {
    observation.accumulate()
    const counts = this.counts
    const variables = observation.variables
    for (let a = 0, n = observation.count; a < n; a++) counts[variables[a]] = counts[variables[a]] + 1
    if (!this.history) return
    const peaks = this.peaks
    for (let a = 0, n = observation.count; a < n; a++) {
      const v = variables[a]
      const diagonal = this.gram.row(v)[v]
      if (diagonal > peaks[v]) peaks[v] = diagonal
    }
  }

  /** Takes the oldest row out and keeps the new one. True if that cost too many digits. */
  private slide(history: History, row: Row, centre: f64): bool {
    let hasCancelled = false
    if (history.isFull) {
      const leaving = this.leaving
      const oldest = history.oldest
      leaving.load(oldest, oldest.notes[0], -oldest.weight)
      leaving.accumulate()
      for (let a = 0; a < leaving.count; a++) {
        const v = leaving.variables[a]
        this.counts[v] = this.counts[v] - 1
        if (this.counts[v] == 0) this.forget(v)
        else if (this.gram.row(v)[v] < CANCELLATION * this.peaks[v]) hasCancelled = true
      }
    }
    history.push(row, row.forecasts, this.discount.weight).notes[0] = centre
    return hasCancelled
  }

  /** Removes the rounding left by a forecaster whose last row has gone. */
  private forget(v: i32): void {
    const gram = this.gram
    fill(gram.row(v), 0, v + 1)
    for (let w = v + 1; w < gram.size; w++) if (this.counts[w] > 0) gram.row(w)[v] = 0
    this.peaks[v] = 0
  }

  private clear(): void {
    const gram = this.gram
    for (let v = 0; v < gram.size; v++) if (this.counts[v] != 0) fill(gram.row(v), 0, v + 1)
    fill(this.counts, 0, gram.size)
    fill(this.peaks, 0, gram.size)
  }

  private rebuild(history: History): void {
    if (this.isCentred) this.gram.origin = meanCentre(history)
    this.clear()
    let entry = history.oldest
    for (let i = 0; i < history.length; i++, entry = entry.next) {
      this.entering.load(entry, entry.notes[0], entry.weight)
      this.include(this.entering)
    }
  }

  private rescale(factor: f64): void {
    const history = this.history
    if (history) history.rescale(factor)
    for (let v = 0; v < this.gram.size; v++) scale(this.gram.row(v), this.gram.row(v), factor, v + 1)
  }

  private isOffCentre(): bool {
    const gram = this.gram
    const total = gram.at(gram.one, gram.level)
    const mean = total / gram.at(gram.one, gram.one)
    const isFar = mean * total > (1 - OFF_CENTRE) * gram.at(gram.level, gram.level)
    return this.isCentred && isFar && gram.origin + mean != gram.origin
  }

  /** Puts the origin at the mean level. */
  private moveOrigin(): void {
    const gram = this.gram
    const level = gram.level
    const total = gram.at(gram.one, level)
    const origin = gram.origin + total / gram.at(gram.one, gram.one)
    const step = origin - gram.origin
    for (let v = 0; v < gram.size; v++) {
      if (v != level) gram.put(level, v, gram.at(level, v) - step * gram.at(gram.one, v))
    }
    gram.put(level, level, max(gram.at(level, level) - step * (total + gram.at(gram.one, level)), 0))
    gram.origin = origin
  }
}

function meanCentre(history: History): f64 {
  const latest = history.newest.notes[0]
  let total: f64 = 0
  let mass: f64 = 0
  let entry = history.oldest
  for (let i = 0; i < history.length; i++, entry = entry.next) {
    total += entry.weight * (entry.notes[0] - latest)
    mass += entry.weight
  }
  return latest + total / mass
}
