import type { Panel } from '../../../panel/panel.js'
import type { BacktestJob, BacktestRun, ForecasterTotals } from '../../engine.js'
import { Stack } from '../combiners/stack.js'
import { Row } from '../parts/row.js'
import { showRow } from './panel.js'
import { replay } from './replay.js'
import { weightingFor } from './stream.js'

function forecasterTotals(panel: Panel, row: Row, scoreFrom: number): ForecasterTotals {
  const [rows, squaredError, meanSquaredError] = [0, 1, 2].map(() => new Float64Array(row.width))
  for (let t = scoreFrom; t < panel.actual.length; t++) {
    if (!showRow(panel, row, t) || Number.isNaN(panel.actual[t])) continue
    row.actual = panel.actual[t]
    const meanError = row.actual - row.mean()
    for (let i = 0; i < row.count; i++) {
      const j = row.columns[i]
      const error = row.error(i)
      rows[j]++
      squaredError[j] += error * error
      meanSquaredError[j] += meanError * meanError
    }
  }
  return { rows, squaredError, meanSquaredError }
}

export function backtest(panel: Panel, job: BacktestJob): BacktestRun {
  const row = new Row(panel.forecasters.length)
  const runs = replay(panel, row.width, job)
  const totals = forecasterTotals(panel, row, job.scoreFrom)
  let latest = panel.actual.length - 1
  while (!showRow(panel, row, latest)) latest--
  return {
    totals,
    runs: runs.map(({ combiner, ...run }) => ({
      ...run,
      ...weightingFor(combiner, row),
      blend: combiner instanceof Stack ? Array.from(combiner.by.weights) : [],
    })),
  }
}
