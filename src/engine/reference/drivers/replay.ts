import type { BacktestJob, Sample } from '../../engine.js'
import { build } from '../combiners/build.js'
import type { Combiner } from '../combiners/combiner.js'
import { Row } from '../parts/row.js'
import { showRow } from './panel.js'

interface Replayed {
  combiner: Combiner
  forecast: number[]
  equalWeightRows: number
}

/** Plays a panel to some methods in real time: the one loop that owns the delay. */
export function replay(
  panel: Sample,
  width: number,
  { plans, delay, train, scoreFrom }: BacktestJob,
): Replayed[] {
  const { actual } = panel
  const row = new Row(width)
  const runs = plans.map((plan) => ({
    combiner: build(plan, width),
    forecast: new Array<number>(actual.length).fill(NaN),
    equalWeightRows: 0,
  }))
  for (let t = 0; t < actual.length; t++) {
    if (showRow(panel, row, t)) {
      for (const run of runs) {
        run.forecast[t] = run.combiner.predict(row)
        if (t >= scoreFrom && !run.combiner.isEstimated) run.equalWeightRows++
      }
    }
    // An open last row leaves the weights that were behind its own forecast.
    if (t === actual.length - 1 && Number.isNaN(actual[t])) break
    const known = t + 1 - delay
    if (known < 0 || known >= train || Number.isNaN(actual[known])) continue
    if (known !== t) showRow(panel, row, known)
    row.actual = actual[known]
    if (row.count > 0) for (const { combiner } of runs) combiner.update(row)
  }
  return runs
}
