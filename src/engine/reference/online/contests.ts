import type { StateVisitor } from '../../state.js'
import { zeroMatrix, type Matrix } from '../math/matrix.js'
import { TIE } from '../math/rounding.js'
import { Discount, type MemoryPlan } from '../parts/discount.js'
import { History } from '../parts/history.js'
import { Row } from '../parts/row.js'

/** For each pair of forecasters, the discounted count of rows on which one had the smaller loss. */
export class Contests {
  /** Row i holds i's wins over each other, a tie counting half. A window is counted afresh at every row. */
  readonly wins: Matrix
  readonly discount: Discount
  private readonly history: History | undefined
  private readonly recalled: Row

  constructor(plan: MemoryPlan, width: number) {
    this.wins = zeroMatrix(width, width)
    this.discount = new Discount(plan)
    this.history = plan.window === undefined ? undefined : new History(width, plan.window)
    this.recalled = new Row(width)
  }

  add(row: Row, losses: Float64Array): void {
    const decay = this.discount.advance()
    this.history?.push(row, losses, decay)
    this.refresh(decay)
    if (this.history === undefined) this.count(row, losses, 1)
  }

  visit(state: StateVisitor): void {
    state.enter('contests')
    const factor = this.discount.visit(state)
    if (this.history === undefined) {
      this.wins.forEach((wins, j) => {
        state.enterItem('forecasters', j)
        state.vector('wins', wins)
        state.leave()
      })
    }
    this.history?.visit(state, this.discount.rows, false)
    this.history?.rescale(factor)
    this.refresh(factor)
    state.leave()
  }

  /** Counts the window if there is one, and otherwise multiplies the counts by `factor`. */
  private refresh(factor: number): void {
    const { history, recalled } = this
    for (const wins of this.wins) {
      if (history !== undefined) wins.fill(0)
      else if (factor !== 1) for (let j = 0; j < wins.length; j++) wins[j] *= factor
    }
    for (const { values, weight } of history?.entries ?? [])
      this.count(recalled.pack(values), recalled.forecasts, weight)
  }

  private count({ columns, count: n }: Row, losses: Float64Array, weight: number): void {
    for (let i = 0; i < n; i++) {
      const wins = this.wins[columns[i]]
      for (let j = 0; j < n; j++) {
        if (losses[i] * (1 + TIE) < losses[j]) wins[columns[j]] += weight
        else if (losses[i] <= losses[j] * (1 + TIE)) wins[columns[j]] += weight / 2
      }
    }
  }
}
