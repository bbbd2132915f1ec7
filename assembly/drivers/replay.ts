import { buildTogether } from '../combiners/build'
import { Combiner } from '../combiners/combiner'
import { Matrix } from '../math/matrix'
import { Vector } from '../math/vector'
import { Row } from '../parts/row'
import { Plan } from '../plan'
import { Panel } from './panel'

/** Plays a panel to some methods in real time: the one loop that owns the delay. */
export class Replay {
  readonly combiners: Combiner[]
  /** By method and row; NaN for a row without forecasts. */
  readonly forecasts: Matrix
  /** By method, from `countFrom` on. */
  readonly equalWeightRows: Vector
  private readonly current: Row
  private readonly delayed: Row

  constructor(
    plans: Plan[],
    private readonly panel: Panel,
    private readonly delay: i32,
    private readonly train: i32,
    private readonly countFrom: i32,
  ) {
    const combiners = buildTogether(plans, panel.width)
    this.combiners = combiners
    this.forecasts = new Matrix(combiners.length, panel.rows)
    this.equalWeightRows = Vector.zeros(combiners.length)
    this.current = new Row(panel.width)
    this.delayed = new Row(panel.width)
  }

  run(): void {
    const panel = this.panel
    for (let k = 0; k < this.combiners.length; k++) this.combiners[k].restart()
    for (let t = 0; t < panel.rows; t++) {
      this.forecast(t)
      // An open last row leaves the weights that were behind its own forecast.
      if (t + 1 < panel.rows || !isNaN(panel.actual[t])) this.learn(t + 1 - this.delay)
    }
  }

  private forecast(t: i32): void {
    const combiners = this.combiners
    const row = this.current
    const hasForecasts = this.panel.show(row, t)
    for (let k = 0; k < combiners.length; k++) {
      const combiner = combiners[k]
      this.forecasts.row(k)[t] = hasForecasts ? combiner.predict(row) : NaN
      if (hasForecasts && !combiner.isEstimated && t >= this.countFrom)
        this.equalWeightRows[k] = this.equalWeightRows[k] + 1
    }
  }

  private learn(t: i32): void {
    if (t < 0 || t >= this.train || isNaN(this.panel.actual[t])) return
    // With no delay the row is still on show, and the work done to forecast it is reused.
    const row = this.delay == 1 ? this.current : this.delayed
    if (this.delay > 1) this.panel.show(row, t)
    if (row.count == 0) return
    row.actual = this.panel.actual[t]
    const combiners = this.combiners
    for (let k = 0; k < combiners.length; k++) combiners[k].update(row)
  }
}
