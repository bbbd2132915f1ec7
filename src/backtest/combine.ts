import type { Engine, ForecasterTotals, MethodRun } from '../engine/engine.js'
import { InputError } from '../errors.js'
import { testLossDifferences } from '../evaluate/diebold-mariano.js'
import { errorsOf, relativeTo, score } from '../evaluate/scores.js'
import { hasTag, resolveMethod, type ResolvedMethod } from '../methods/resolve.js'
import type { Panel } from '../panel/panel.js'
import { toArray } from '../to-array.js'
import { listOf, plural } from '../validate.js'
import type { Settings } from './settings.js'
import type { BestForecaster, CombineResult, MethodResult } from './types.js'

/** Two forecasts this close, relative to their size, differ by rounding alone. */
const SAME_FORECAST = 1e-14

/** Runs the methods over a panel in real time, and scores them against the mean. */
export function combinePanel(engine: Engine, panel: Panel, settings: Settings): CombineResult {
  const { methods, delay, burnIn, train } = settings
  const rows = panel.actual.length
  const scoreFrom = Math.max(burnIn, train ?? 0)
  if (scoreFrom >= rows) {
    const problem = `${scoreFrom} leaves none of the ${plural(rows, 'row')} to score`
    throw new InputError(scoreFrom === burnIn ? 'burnIn' : 'train', problem, 'Lower it')
  }
  const plans = [resolveMethod('mean').plan, ...methods.map(({ plan }) => plan)]
  const { runs, totals } = engine.backtest(panel, { plans, delay, train: train ?? rows, scoreFrom })
  const [mean, ...others] = runs
  const meanErrors = errorsOf(panel.actual, mean.forecast, scoreFrom)
  const benchmark = score(meanErrors)

  const judge = ({ label, spec }: ResolvedMethod, run: MethodRun): MethodResult => {
    const errors = errorsOf(panel.actual, run.forecast, scoreFrom)
    const scores = score(errors)
    const isMean = isSameForecast(run.forecast, mean.forecast, scoreFrom, benchmark.rmse)
    for (let t = 0; t < errors.length; t++) errors[t] = isMean ? 0 : errors[t] ** 2 - meanErrors[t] ** 2
    return {
      method: label,
      spec,
      ...run,
      ...scores,
      relativeMse: relativeTo(benchmark.mse, isMean ? benchmark.mse : scores.mse),
      relativeMae: relativeTo(benchmark.mae, isMean ? benchmark.mae : scores.mae),
      dm: testLossDifferences(errors, delay, 'less'),
    }
  }
  const results = methods.map((method, k) => judge(method, others[k]))
  return {
    periods: panel.periods.slice(),
    forecasters: panel.forecasters.slice(),
    actual: toArray(panel.actual),
    scoredRows: meanErrors.length,
    results,
    bestForecaster: bestForecaster(panel, totals),
    warnings: warningsFor(panel, methods, results, meanErrors.length),
  }
}

function isSameForecast(a: number[], b: number[], from: number, errorSize: number): boolean {
  for (let t = from; t < a.length; t++) {
    if (Math.abs(a[t] - b[t]) > SAME_FORECAST * (Math.abs(b[t]) + errorSize)) return false
  }
  return true
}

/** By MSE relative to the mean's on the same rows, among those who answered half as often as the most regular. */
function bestForecaster(panel: Panel, totals: ForecasterTotals): BestForecaster | null {
  const everyone = panel.forecasters.map((name, j) => ({
    name,
    rows: totals.rows[j],
    mse: totals.squaredError[j] / totals.rows[j],
    relativeMse: relativeTo(totals.meanSquaredError[j], totals.squaredError[j]),
  }))
  const mostRows = everyone.reduce((most, { rows }) => Math.max(most, rows), 0)
  if (mostRows === 0) return null
  const regulars = everyone.filter(({ rows }) => 2 * rows >= mostRows)
  return regulars.reduce((best, next) => (next.relativeMse < best.relativeMse ? next : best))
}

function warningsFor(
  panel: Panel,
  methods: ResolvedMethod[],
  results: MethodResult[],
  scoredRows: number,
): string[] {
  const warnings: string[] = []
  const warn = (applies: (result: MethodResult, k: number) => boolean, text: string): void => {
    const labels = results.filter(applies).map(({ method }) => method)
    if (labels.length > 0) warnings.push(`${listOf(labels, 'and')}: ${text}`)
  }
  if (scoredRows === 0) warnings.push('No row has both a forecast and an outcome to score it against.')
  warn(
    (_, k) => hasGaps(panel) && hasTag(methods[k].plan, 'imputes'),
    "regression needs full rows, so while learning an absent forecast counts as its row's median.",
  )
  warn(
    (result) => scoredRows > 0 && 2 * result.equalWeightRows > scoredRows,
    'too little history to estimate on most rows, which got equal weights.',
  )
  warn(
    (result) => result.dm.variance === 'bartlett',
    "the Diebold-Mariano variance was not positive, so Bartlett's estimate was used.",
  )
  return warnings
}

/** Whether some row has forecasts from only some of the forecasters. */
function hasGaps({ starts, columns, forecasters }: Panel): boolean {
  return (
    columns !== null && starts.some((start, t) => t > 0 && (start - starts[t - 1]) % forecasters.length !== 0)
  )
}
