import type { CombiningEngine, ForecasterTotals, MethodRun } from '../engine/engine.js'
import { InputError } from '../errors.js'
import { errorIntervals } from '../evaluate/error-intervals.js'
import { Judge } from '../evaluate/judge.js'
import { hasCappedLoss } from '../evaluate/loss.js'
import { naiveError, relativeTo, scoredRowsOf } from '../evaluate/scores.js'
import { hasTag, resolveMethod, type ResolvedMethod } from '../methods/resolve.js'
import type { Panel } from '../panel/panel.js'
import { unfilledWarnings } from '../panel/unfilled.js'
import { toArray } from '../to-array.js'
import { listOf, plural } from '../validate.js'
import { explainAuto } from './explain-auto.js'
import { planExtras } from './extras.js'
import type { Settings } from './settings.js'
import { suspectWarnings } from './suspects.js'
import type { BestForecaster, CombineResult, MethodResult } from './types.js'

interface Circumstances {
  /** Runs of the methods that were made elsewhere, as in a pool. Only the mean is then run here. */
  runs?: MethodRun[]
  /** More rows are to come, so it is no fault if the burn-in takes them all. */
  isGrowing?: boolean
}

/** Runs the methods over a panel in real time, and scores them against the mean. */
export function combinePanel(
  engine: CombiningEngine,
  panel: Panel,
  settings: Settings,
  { runs: given = [], isGrowing = false }: Circumstances = {},
): CombineResult {
  const { methods, delay, burnIn, train, season, loss, levels } = settings
  const rows = panel.actual.length
  const scoreFrom = Math.min(Math.max(burnIn, train ?? 0), isGrowing ? rows : Infinity)
  if (scoreFrom >= rows && !isGrowing) {
    const problem = `${scoreFrom} leaves none of the ${plural(rows, 'row')} to score`
    throw new InputError(scoreFrom === burnIn ? 'burnIn' : 'train', problem, 'Lower it')
  }
  const scored = scoredRowsOf(panel, scoreFrom)
  const extras = planExtras(engine, panel, scored, settings)
  const plans = [resolveMethod('mean').plan, ...methods.slice(given.length).map(({ plan }) => plan)]
  const { runs, totals } = engine.backtest(panel, { plans, delay, train: train ?? rows, scoreFrom })
  const [mean, ...others] = [...runs, ...given]
  const naive = naiveError(panel.actual, season, Math.min(train ?? rows, rows))
  const judge = new Judge({ actual: panel.actual, rows: scored, benchmark: mean.forecast, loss, naive })
  const results = methods.map(({ label, spec }, k): MethodResult => {
    const { blend, ...run } = others[k]
    return {
      method: label,
      spec,
      ...run,
      ...judge.verdict(run.forecast),
      dm: judge.test(run.forecast, delay),
      ...(levels.length > 0 && {
        intervals: errorIntervals(panel.actual, run.forecast, { levels, delay, scoreFrom }),
      }),
      ...(spec.method === 'auto' && blend.length > 0 && { explanation: explainAuto(blend) }),
    }
  })
  const everyone = recordsOf(panel, totals)
  const result: CombineResult = {
    periods: panel.periods.slice(),
    forecasters: panel.forecasters.slice(),
    actual: toArray(panel.actual),
    scoredRows: scored.length,
    results,
    bestForecaster: bestForecaster(everyone),
    loss: judge.loss,
    warnings: [
      ...unfilledWarnings(panel.actual),
      ...suspectWarnings(everyone, panel.actual),
      ...warningsFor(panel, methods, results, scored.length, judge),
    ],
  }
  for (const addTo of extras) addTo(result, judge)
  return result
}

function recordsOf(panel: Panel, totals: ForecasterTotals): BestForecaster[] {
  return panel.forecasters.map((name, j) => ({
    name,
    rows: totals.rows[j],
    mse: totals.squaredError[j] / totals.rows[j],
    relativeMse: relativeTo(totals.meanSquaredError[j], totals.squaredError[j]),
  }))
}

/** By MSE relative to the mean's on the same rows, among those who answered half as often as the most regular. */
function bestForecaster(everyone: BestForecaster[]): BestForecaster | null {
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
  judge: Judge,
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
  warn(
    ({ forecast }) => judge.loss.loss === 'linex' && hasCappedLoss(judge.losses(forecast)),
    'an error is so large that its linex loss was capped, and the true loss is greater.',
  )
  warn(({ forecast, intervals = [] }) => {
    const last = forecast.findLastIndex((value) => !Number.isNaN(value))
    return intervals.some(({ lower }) => Number.isNaN(lower[last]))
  }, 'too few past errors for every interval asked for: 80% needs 9, and 95% needs 39.')
  const zeros = scoredRows - judge.lossRows.length
  if (zeros > 0) warnings.push(`Percentage loss leaves out ${plural(zeros, 'row')} whose outcome is 0.`)
  return warnings
}

/** Whether some row has forecasts from only some of the forecasters. */
function hasGaps({ starts, columns, forecasters }: Panel): boolean {
  return (
    columns !== null && starts.some((start, t) => t > 0 && (start - starts[t - 1]) % forecasters.length !== 0)
  )
}
