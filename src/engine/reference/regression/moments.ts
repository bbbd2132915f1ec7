import type { StateVisitor } from '../../state.js'
import { median } from '../math/ranking.js'
import { snap } from '../math/rounding.js'
import { Discount, type MemoryPlan } from '../parts/discount.js'
import { History } from '../parts/history.js'
import { Row } from '../parts/row.js'
import { Gram } from './gram.js'

/** Keeps a Gram matrix; a window is summed afresh at every row. A row's centre is its median. */
export class Moments {
  readonly gram: Gram
  /** Each forecaster's rows in the window. */
  readonly counts: Float64Array
  readonly discount: Discount
  private readonly history: History | undefined
  private readonly observation: Row
  private readonly recalled: Row

  /** `isCentred` keeps the origin at the mean level, which only a model with an intercept allows. */
  constructor(
    plan: MemoryPlan,
    width: number,
    private readonly isCentred: boolean,
  ) {
    this.gram = new Gram(width)
    this.counts = new Float64Array(this.gram.size)
    this.discount = new Discount(plan)
    this.history = plan.window === undefined ? undefined : new History(width, plan.window)
    this.observation = new Row(this.gram.size)
    this.recalled = new Row(width)
  }

  add(row: Row): void {
    const decay = this.discount.advance()
    if (this.history === undefined) {
      this.rescale(decay)
      this.include(row, 1)
    } else {
      this.history.push(row, row.forecasts, decay)
      this.sumWindow(this.history)
    }
  }

  visit(state: StateVisitor): void {
    const { gram, history } = this
    state.enter('moments')
    const factor = this.discount.visit(state)
    if (history === undefined) {
      gram.origin = state.number('origin', gram.origin)
      state.vector('counts', this.counts)
      gram.rows.forEach((sums, v) => {
        state.enterItem('products', v)
        state.vector('sums', sums.subarray(0, v + 1))
        state.leave()
      })
      this.rescale(factor)
    } else {
      history.visit(state, this.discount.rows, true)
      history.rescale(factor)
      this.sumWindow(history)
    }
    state.leave()
  }

  private rescale(factor: number): void {
    if (factor === 1) return
    for (const sums of this.gram.rows) for (let w = 0; w < sums.length; w++) sums[w] *= factor
  }

  private sumWindow(history: History): void {
    for (const sums of this.gram.rows) sums.fill(0)
    this.counts.fill(0)
    for (const { values, actual, weight } of history.entries) {
      this.recalled.pack(values).actual = actual
      this.include(this.recalled, weight)
    }
  }

  private include(row: Row, weight: number): void {
    const { gram, observation } = this
    const centre = median(row.forecasts, row.count)
    if (this.isCentred) this.moveOrigin(centre, weight)
    observation.clear()
    for (let i = 0; i < row.count; i++)
      observation.add(row.columns[i], snap(row.forecasts[i] - centre, centre))
    observation.add(gram.level, centre - gram.origin)
    observation.add(gram.residual, snap(row.actual - centre, centre))
    observation.add(gram.one, 1)
    const { count, columns: variables, forecasts: values } = observation
    for (let a = 0; a < count; a++) {
      const sums = gram.rows[variables[a]]
      for (let b = 0; b <= a; b++) sums[variables[b]] += weight * values[a] * values[b]
      this.counts[variables[a]]++
    }
  }

  /** Puts the origin where the mean level will be once this centre is in. */
  private moveOrigin(centre: number, weight: number): void {
    const { gram } = this
    const { level, one } = gram
    const mass = gram.at(one, one)
    const total = gram.at(one, level)
    const origin =
      mass === 0 ? centre : gram.origin + (total + weight * (centre - gram.origin)) / (mass + weight)
    const step = origin - gram.origin
    gram.add(level, level, step * (step * mass - 2 * total))
    for (let v = 0; v < gram.size; v++) if (v !== level) gram.add(level, v, -step * gram.at(one, v))
    gram.origin = origin
  }
}
