import { Stack } from '../combiners/stack'
import { mulAdd } from '../math/simd'
import { Vector, shift } from '../math/vector'
import { Row } from '../parts/row'
import { Plan } from '../plan'
import { publish, publishAddress } from '../publish'
import { Panel } from './panel'
import { Replay } from './replay'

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

/** src/engine/engine.ts describes the job and its results. */
export function runBacktest(node: i32, panel: Panel): void {
  const job = new Plan(node)
  const scoreFrom = job.integer('scoreFrom')
  const replay = new Replay(
    job.get('plans').items(),
    panel,
    job.integer('delay'),
    job.integer('train'),
    scoreFrom,
  )
  replay.run()

  const row = new Row(panel.width)
  const totals = new ForecasterTotals(panel.width)
  for (let t = scoreFrom; t < panel.rows; t++) {
    if (!panel.show(row, t) || isNaN(panel.actual[t])) continue
    row.actual = panel.actual[t]
    totals.add(row)
  }
  totals.publish()

  let latest = panel.rows - 1
  while (!panel.show(row, latest)) latest--
  for (let k = 0; k < replay.combiners.length; k++) {
    const combiner = replay.combiners[k]
    const weights = Vector.zeros(panel.width)
    combiner.explain(row)
    row.unpack(weights, combiner.weights, 0)
    publishAddress('forecast', replay.forecasts.row(k).address)
    publishAddress('weights', weights.address)
    publish('intercept', combiner.intercept)
    publish('equalWeightRows', replay.equalWeightRows[k])
    const top = combiner instanceof Stack ? (combiner as Stack).by : null
    publishAddress('blend', top ? top.weights.address : 0)
    publish('blendSize', top ? top.width : 0)
  }
}
