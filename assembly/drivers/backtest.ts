import { buildTogether } from '../combiners/build'
import { Combiner } from '../combiners/combiner'
import { mulAdd } from '../math/simd'
import { Vector, shift } from '../math/vector'
import { Row } from '../parts/row'
import { Plan } from '../plan'
import { publish, publishAddress } from '../publish'
import { Panel } from './panel'

/** What one method did. */
class Run {
  readonly forecast: Vector
  readonly weights: Vector
  intercept: f64 = 0
  equalWeightRows: i32 = 0

  constructor(
    readonly combiner: Combiner,
    panel: Panel,
  ) {
    this.forecast = Vector.uninitialised(panel.rows)
    this.weights = Vector.zeros(panel.width)
  }

  publish(): void {
    publishAddress('forecast', this.forecast.address)
    publishAddress('weights', this.weights.address)
    publish('intercept', this.intercept)
    publish('equalWeightRows', this.equalWeightRows)
  }
}

/** Each forecaster's totals over the scored rows that it answered. */
class ForecasterTotals {
  readonly rows: Vector
  readonly squaredError: Vector
  /** The same for the mean of the row. */
  readonly meanSquaredError: Vector
  private fullRows: f64 = 0
  private fullMeanSquaredError: f64 = 0

  constructor(private readonly width: i32) {
    this.rows = Vector.zeros(width)
    this.squaredError = Vector.zeros(width)
    this.meanSquaredError = Vector.zeros(width)
  }

  add(row: Row): void {
    const errors = row.errors()
    const meanError = row.actual - row.mean()
    const squaredError = this.squaredError
    if (row.isFull) {
      for (let j = 0, n = row.count; j < n; j += 2) {
        squaredError.setPair(j, mulAdd(errors.pair(j), errors.pair(j), squaredError.pair(j)))
      }
      this.fullRows += 1
      this.fullMeanSquaredError += meanError * meanError
      return
    }
    const rows = this.rows
    const meanSquaredError = this.meanSquaredError
    const columns = row.columns
    for (let i = 0, n = row.count; i < n; i++) {
      const j = columns[i]
      rows[j] = rows[j] + 1
      squaredError[j] = squaredError[j] + errors[i] * errors[i]
      meanSquaredError[j] = meanSquaredError[j] + meanError * meanError
    }
  }

  publish(): void {
    shift(this.rows, this.rows, this.fullRows, this.width)
    shift(this.meanSquaredError, this.meanSquaredError, this.fullMeanSquaredError, this.width)
    publishAddress('rows', this.rows.address)
    publishAddress('squaredError', this.squaredError.address)
    publishAddress('meanSquaredError', this.meanSquaredError.address)
  }
}

/** The one loop that owns the delay. src/engine/engine.ts describes its inputs and results. */
class Backtest {
  private readonly runs: Run[] = []
  private readonly totals: ForecasterTotals
  private readonly delay: i32
  private readonly train: i32
  private readonly scoreFrom: i32
  private readonly current: Row
  private readonly delayed: Row

  constructor(
    job: Plan,
    readonly panel: Panel,
  ) {
    this.totals = new ForecasterTotals(panel.width)
    this.delay = job.integer('delay')
    this.train = job.integer('train')
    this.scoreFrom = job.integer('scoreFrom')
    this.current = new Row(panel.width)
    this.delayed = new Row(panel.width)
    const combiners = buildTogether(job.get('plans'), panel.width)
    for (let k = 0; k < combiners.length; k++) this.runs.push(new Run(combiners[k], panel))
  }

  run(): void {
    const last = this.panel.rows - 1
    for (let t = 0; t < last; t++) this.step(t, true)
    // An open last row reports the weights behind its own forecast.
    this.step(last, !isNaN(this.panel.actual[last]))
    this.keepLatestWeights()
    this.totals.publish()
    for (let k = 0; k < this.runs.length; k++) this.runs[k].publish()
  }

  private step(t: i32, shouldLearn: bool): void {
    const panel = this.panel
    const runs = this.runs
    const current = this.current
    const hasForecasts = panel.show(current, t)
    for (let k = 0; k < runs.length; k++) {
      const run = runs[k]
      run.forecast[t] = hasForecasts ? run.combiner.predict(current) : NaN
      run.equalWeightRows += i32(hasForecasts && t >= this.scoreFrom && !run.combiner.isEstimated)
    }
    if (hasForecasts && !isNaN(panel.actual[t])) {
      current.actual = panel.actual[t]
      if (t >= this.scoreFrom) this.totals.add(current)
    }
    const known = t + 1 - this.delay
    if (!shouldLearn || known < 0 || known >= this.train || isNaN(panel.actual[known])) return
    const lesson = known == t ? current : this.delayed
    if (known == t ? !hasForecasts : !panel.show(lesson, known)) return
    lesson.actual = panel.actual[known]
    for (let k = 0; k < runs.length; k++) runs[k].combiner.update(lesson)
  }

  private keepLatestWeights(): void {
    const row = this.current
    let t = this.panel.rows - 1
    while (!this.panel.show(row, t)) t--
    for (let k = 0; k < this.runs.length; k++) {
      const run = this.runs[k]
      run.combiner.explain(row)
      row.unpack(run.weights, run.combiner.weights, 0)
      run.intercept = run.combiner.intercept
    }
  }
}

export function runBacktest(job: i32, panel: Panel): void {
  new Backtest(new Plan(job), panel).run()
}
