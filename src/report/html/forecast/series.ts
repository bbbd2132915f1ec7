import { replayWeights } from '../../../backtest/weight-path.js'
import type { CombiningEngine } from '../../../engine/engine.js'
import type { OverlapTest } from '../../../evaluate/overlap-test.js'
import { lossDifferences, testAgainstAverage, type BacktestRecord } from '../../../forecast/record.js'
import { sharedOut } from '../../../forecast/step-runs.js'
import { toPanel } from '../../../panel/from-input.js'
import type { Panel, Period } from '../../../panel/panel.js'
import { fixed, formatFor } from '../../columns.js'
import type { SeriesForecast } from '../../forecast-csv.js'
import { entrantsOf, type Entrant } from '../../forecast-text.js'
import { rankingChart } from '../charts/ranking.js'
import { correlationsSection } from '../combine/correlations.js'
import { weightsSection, type Replayable } from '../combine/weights.js'
import { cumulativeSection, runningTotal } from '../cumulative.js'
import { intervalOf, isClearlyWorse, luckClause, luckFigure } from '../luck.js'
import { answer, folded, hint, section, table } from '../page/blocks.js'
import { markup, named, sentences, type Content, type Markup } from '../page/markup.js'
import { comparedWith, count, isLevel, ratioText } from '../page/wording.js'
import { panelPresence } from '../presence.js'
import { fanSection, stepCalibration, stepIntervals } from './fan.js'

const MOST_STEPS_LISTED = 8

export interface ReportedForecast extends SeriesForecast {
  /** Of the first method against the average. */
  pValue: number
  /** The label of the period this many steps after the series' last; 0 or less for those within it. */
  after(steps: number): Period
}

interface Contender extends Entrant {
  differences: number[]
  test: OverlapTest
}

export function forecastFacts(
  { models, origins, season, forecast }: SeriesForecast,
  { series }: BacktestRecord,
): string[] {
  return [
    count(series.length, 'value'),
    season > 1 ? `season ${season}` : 'no season',
    count(models.length, 'model'),
    `${count(forecast.length, 'step')} ahead`,
    origins > 0 ? `backtest on ${count(origins, 'origin')}` : 'no backtest',
  ]
}

function contendersOf(series: SeriesForecast, record: BacktestRecord): Contender[] {
  const models = series.models.map(({ model }) => record.panels.map(({ data }) => data.forecasts[model]))
  const forecasts = [...record.methods, ...models]
  return entrantsOf(series).map((entrant, k) => ({
    ...entrant,
    differences: lossDifferences(record, forecasts[k]),
    test: testAgainstAverage(record, forecasts[k]),
  }))
}

function verdict(
  { forecast, periods, origins }: SeriesForecast,
  { name, rows, relativeMse, test }: Contender,
  { average }: BacktestRecord,
): Markup {
  const format = formatFor(forecast)
  const evidence = { ratio: relativeMse, pValue: test.pValue, pickedFrom: 1 }
  const ends = [...new Set([0, forecast.length - 1])]
  const outlook = ends.map(
    (h, i) => markup`${i > 0 && ' and '}<strong>${format(forecast[h])}</strong> for ${periods[h]}`,
  )
  const lead = sentences(
    isClearlyWorse(evidence)
      ? markup`${named(name)} forecasts ${outlook}, but the <strong>plain average</strong> of the models, at ${format(average[0][origins])} for ${periods[0]}, has the better record.`
      : markup`Use ${named(name)}: it forecasts ${outlook}.`,
    rows === 0
      ? 'There is no backtest, so nothing shows whether it beats the plain average of the models.'
      : markup`Over ${count(origins, 'origin')}, ${isClearlyWorse(evidence) ? markup`the mean squared error of ${named(name)}` : 'its mean squared error'} was ${comparedWith(relativeMse)} that of the models' plain average${luckClause(evidence)}`,
  )
  return answer(
    lead,
    [
      [format(forecast[0]), `forecast for ${periods[0]}`],
      rows > 0 && [ratioText(relativeMse), 'MSE relative to the average'],
      luckFigure(evidence),
    ],
    hint(
      'The method is the first asked for, not a winner picked afterwards. At each origin of the backtest, the models and the weights saw only the values before it.',
    ),
  )
}

function rankingSection(ranked: Contender[], chosen: Contender): Markup {
  const ranks = ranked.map((own) => ({
    label: own.name,
    value: own.relativeMse,
    ...intervalOf(own.relativeMse, own.test, own.test.samples),
    isChosen: own === chosen,
  }))
  const format = formatFor(ranked.map(({ rmse }) => rmse))
  const rows = ranked.map((own) => [
    own.name,
    own.summary,
    format(own.rmse),
    format(own.mae),
    ratioText(own.relativeMse),
  ])
  return section(
    'Ranking',
    hint(
      sentences(
        "The backtest, all steps ahead together. Left of the line beats the models' plain average.",
        ranks.some(({ low }) => !Number.isNaN(low))
          ? 'Each bar is a 90% interval for that entry alone: where it crosses the line, the difference could be luck.'
          : 'There are no intervals: a test needs three times as many origins as steps ahead, and at least 8.',
        'First place is known only in hindsight.',
      ),
    ),
    rankingChart('MSE relative to the plain average', ranks),
    folded('All scores', table(['', 'latest fit', 'RMSE', 'MAE', 'rel. MSE'], rows)),
  )
}

export function firstStepRun(
  engine: CombiningEngine,
  method: string,
  record: BacktestRecord,
  panel: Panel,
): Replayable {
  const { plan, fformaByOrigin, panels, methods } = record
  const columns = Object.entries(panels[0].data.forecasts)
  return {
    method,
    plan,
    panel,
    forecast: methods[0][0],
    replay(watch) {
      if (plan) return replayWeights(engine, panel, plan, { delay: 1 }, watch)
      fformaByOrigin.forEach((given, t) => {
        if (!Number.isNaN(methods[0][0][t])) watch(t, { weights: sharedOut(given, columns, t), intercept: 0 })
      })
    },
  }
}

function weightsByStep({ results: [{ weights }], models }: SeriesForecast): Markup {
  const last = weights.length - 1
  const size = Math.min(weights.length, MOST_STEPS_LISTED)
  const steps = Array.from({ length: size }, (_, i) => Math.round((i * last) / Math.max(1, size - 1)))
  const rows = models.map(({ model }, j) => [model, ...steps.map((h) => fixed(weights[h][j], 3))])
  return folded(
    'The latest weights, by step ahead',
    table(['model', ...steps.map((h) => `step ${h + 1}`)], rows),
  )
}

/** The report of one series. */
export function forecastSections(
  engine: CombiningEngine,
  series: ReportedForecast,
  record: BacktestRecord,
): Content {
  const labelOf = (position: number): Period => {
    const label = series.after(position - record.series.length)
    // Rows without a calendar are counted from the last, as +1, +2 and so on.
    return typeof label === 'string' ? label.replace(/^\+(?=-|0$)/, '') : label
  }
  const firstStep = record.panels[0].data
  const panel = toPanel({ ...firstStep, periods: firstStep.periods.map(labelOf) })
  const [chosen, ...others] = contendersOf(series, record)
  const ranked = [chosen, ...others]
    .filter(({ rows }) => rows > 0)
    .sort((a, b) => a.relativeMse - b.relativeMse)
  const lines = [...new Set([chosen, ...ranked])]
    .filter(({ relativeMse }) => !isLevel(relativeMse))
    .map(({ name, differences }) => ({
      label: name,
      values: runningTotal(differences.length, (t) => differences[t]),
    }))
  const intervals = stepIntervals(record)
  const isScored = ranked.length > 0
  return [
    verdict(series, chosen, record),
    fanSection(series, record, intervals, labelOf),
    isScored && rankingSection(ranked, chosen),
    weightsSection(
      firstStepRun(engine, chosen.name, record, panel),
      'one-step forecast',
      weightsByStep(series),
    ),
    isScored && [
      cumulativeSection('squared error', panel.periods, lines, 'first period forecast from each origin'),
      correlationsSection(panel, 0, 'The errors are one step ahead.'),
      panel.columns !== null && panelPresence(panel),
      stepCalibration(record, intervals),
    ],
  ]
}
