import type { Panel } from '../../../panel/panel.js'
import type { BacktestJob, BacktestRun } from '../../engine.js'
import { build } from '../combiners/build.js'
import { Row } from '../parts/row.js'
import { showRow } from './panel.js'
import { weightingFor } from './stream.js'

type Totals = Record<keyof BacktestRun['totals'], Float64Array>

function addToTotals(totals: Totals, row: Row): void {
  const meanError = row.actual - row.mean()
  for (let i = 0; i < row.count; i++) {
    const j = row.columns[i]
    totals.rows[j]++
    totals.squaredError[j] += row.error(i) ** 2
    totals.meanSquaredError[j] += meanError ** 2
  }
}

/** The one loop that owns the delay. */
export function backtest(panel: Panel, { plans, delay, train, scoreFrom }: BacktestJob): BacktestRun {
  const { actual } = panel
  const width = panel.forecasters.length
  const last = actual.length - 1
  const row = new Row(width)
  const zeros = (): Float64Array => new Float64Array(width)
  const totals = { rows: zeros(), squaredError: zeros(), meanSquaredError: zeros() }
  const combiners = plans.map((plan) => build(plan, width))
  const runs = plans.map(() => ({ forecast: new Array<number>(actual.length).fill(NaN), equalWeightRows: 0 }))

  for (let t = 0; t <= last; t++) {
    if (showRow(panel, row, t)) {
      for (let k = 0; k < runs.length; k++) {
        runs[k].forecast[t] = combiners[k].predict(row)
        if (t >= scoreFrom && !combiners[k].isEstimated) runs[k].equalWeightRows++
      }
      row.actual = actual[t]
      if (t >= scoreFrom && !Number.isNaN(row.actual)) addToTotals(totals, row)
    }
    // An open last row reports the weights behind its own forecast.
    if (t === last && Number.isNaN(actual[t])) break
    const known = t + 1 - delay
    if (known < 0 || known >= train || Number.isNaN(actual[known])) continue
    if (known !== t) showRow(panel, row, known)
    row.actual = actual[known]
    if (row.count > 0) for (const combiner of combiners) combiner.update(row)
  }

  let latest = last
  while (!showRow(panel, row, latest)) latest--
  return { totals, runs: runs.map((run, k) => ({ ...run, ...weightingFor(combiners[k], row) })) }
}
