import type { Panel } from '../panel/panel.js'

/** Relative to the level, an error this small is rounding and gives no unit. */
const ROUNDING = 1e-12

/** Shows the rows of one series to a pool: in the pool's columns, and in units of its own past errors. */
export class PoolMember {
  /** The pool's column for each of the series' forecasters. */
  readonly places: number[]
  private errorTotal = 0
  private learnedRows = 0

  constructor(
    private readonly panel: Panel,
    columnOf: ReadonlyMap<string, number>,
  ) {
    this.places = panel.forecasters.map((name) => columnOf.get(name) as number)
  }

  /** Fills `row` for learning, now that its outcome is known. Gives the unit: 0 while nobody has erred. */
  showKnown(t: number, row: Float64Array): number {
    const actual = this.panel.actual[t]
    this.errorTotal += this.distanceFrom(actual, t)
    this.learnedRows++
    const unit = this.errorTotal / this.learnedRows
    if (unit <= ROUNDING * Math.abs(actual)) return 0
    this.fill(t, unit, row)
    return unit
  }

  /** Fills `row` for forecasting, and gives the unit. Without a past, the forecasts' own spread serves. */
  showOpen(t: number, row: Float64Array): number {
    const floor = ROUNDING * this.distanceFrom(0, t)
    const past = this.errorTotal / this.learnedRows
    const unit = Math.max(past > floor ? past : this.distanceFrom(this.meanAt(t), t), floor) || 1
    this.fill(t, unit, row)
    return unit
  }

  meanAt(t: number): number {
    const { forecasts, starts } = this.panel
    let total = 0
    for (let cell = starts[t]; cell < starts[t + 1]; cell++) total += forecasts[cell]
    return total / (starts[t + 1] - starts[t])
  }

  /** The mean absolute distance of a row's forecasts from a value. */
  private distanceFrom(value: number, t: number): number {
    const { forecasts, starts } = this.panel
    let total = 0
    for (let cell = starts[t]; cell < starts[t + 1]; cell++) total += Math.abs(forecasts[cell] - value)
    return total / (starts[t + 1] - starts[t])
  }

  private fill(t: number, unit: number, row: Float64Array): void {
    const { forecasts, starts, columns } = this.panel
    row.fill(NaN)
    for (let cell = starts[t]; cell < starts[t + 1]; cell++) {
      row[this.places[columns === null ? cell - starts[t] : columns[cell]]] = forecasts[cell] / unit
    }
  }
}
