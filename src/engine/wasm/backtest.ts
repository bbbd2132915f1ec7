import type { Panel } from '../../panel/panel.js'
import { toArray } from '../../to-array.js'
import type { BacktestJob, BacktestRun } from '../engine.js'
import { runJob, type CombinerExports } from './combiners.js'
import type { Core } from './core.js'

function copyIn(core: Core<CombinerExports>, panel: Panel): number {
  const rows = panel.actual.length
  const cells = panel.forecasts.length
  const address = core.exports.createPanel(rows, panel.forecasters.length, cells)
  core.takeDoubles('actual', rows).set(panel.actual)
  core.takeIntegers('starts', rows + 1).set(panel.starts)
  core.takeDoubles('forecasts', cells).set(panel.forecasts)
  if (panel.columns !== null) core.takeIntegers('columns', cells).set(panel.columns)
  return address
}

export function backtest(panel: Panel, job: BacktestJob): BacktestRun {
  return runJob((core) => {
    core.exports.runBacktest(core.lend(job), copyIn(core, panel))
    const byForecaster = (name: string): number[] => toArray(core.takeDoubles(name, panel.forecasters.length))
    return {
      totals: {
        rows: byForecaster('rows'),
        squaredError: byForecaster('squaredError'),
        meanSquaredError: byForecaster('meanSquaredError'),
      },
      runs: job.plans.map(() => ({
        forecast: toArray(core.takeDoubles('forecast', panel.actual.length)),
        weights: byForecaster('weights'),
        intercept: core.take('intercept'),
        equalWeightRows: core.take('equalWeightRows'),
        blend: toArray(core.takeDoubles('blend', core.take('blendSize'))),
      })),
    }
  })
}
