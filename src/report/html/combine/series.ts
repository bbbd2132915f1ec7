import type { MethodResult } from '../../../backtest/types.js'
import { lossFunction } from '../../../evaluate/loss.js'
import { cumulativeSection, runningTotal } from '../cumulative.js'
import type { Content } from '../page/markup.js'
import { count } from '../page/wording.js'
import { panelPresence } from '../presence.js'
import { correlationsSection } from './correlations.js'
import { calibrationSection, forecastsSection, intervalsOf } from './forecasts.js'
import { rankingSection } from './ranking.js'
import {
  chosenResult,
  firstScoredRow,
  hasScores,
  plainAverage,
  rankedResults,
  type Subject,
} from './subject.js'
import { verdict } from './verdict.js'
import { latestWeights, replayableOf, weightsSection } from './weights.js'

export function seriesFacts({
  result: { periods, forecasters, scoredRows },
  settings,
  isPooled,
}: Subject): string[] {
  return [
    count(forecasters.length, 'forecaster'),
    `${count(periods.length, 'row')}, ${periods.length === 1 ? periods[0] : `${periods[0]} to ${periods.at(-1)}`}`,
    `${count(scoredRows)} scored`,
    `delay ${settings.delay}`,
    ...(isPooled ? ['weights pooled'] : []),
  ]
}

function lossOverTime(subject: Subject, chosen: MethodResult): Content {
  const { result, panel } = subject
  const { actual } = panel
  const [from, average, lossOf] = [firstScoredRow(subject), plainAverage(panel), lossFunction(result.loss)]
  const lines = [...new Set([chosen, ...rankedResults(result)])]
    .filter(({ relativeLoss }) => relativeLoss !== 1)
    .map(({ method, forecast }) => ({
      label: method,
      values: runningTotal(actual.length, (t) =>
        t < from || Number.isNaN(actual[t] + average[t])
          ? NaN
          : lossOf(actual[t] - forecast[t], actual[t]) - lossOf(actual[t] - average[t], actual[t]),
      ),
    }))
  const { loss } = result.loss
  return cumulativeSection(loss === 'squared' ? 'squared error' : `${loss} loss`, result.periods, lines)
}

/** The report of one series. */
export function seriesSections(subject: Subject): Content {
  const { result, panel } = subject
  const chosen = chosenResult(result)
  const intervals = intervalsOf(subject, chosen)
  const isScored = hasScores(result)
  return [
    verdict(subject, chosen),
    isScored && rankingSection(result, chosen),
    forecastsSection(subject, chosen, intervals),
    weightsSection(replayableOf(subject, chosen), 'forecast', latestWeights(panel, chosen)),
    isScored && [lossOverTime(subject, chosen), correlationsSection(panel, firstScoredRow(subject))],
    panelPresence(panel),
    isScored && calibrationSection(subject, chosen, intervals),
  ]
}
