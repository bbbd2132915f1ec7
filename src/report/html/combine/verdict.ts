import type { MethodResult } from '../../../backtest/types.js'
import type { LossSpec } from '../../../evaluate/loss.js'
import { formatFor } from '../../columns.js'
import { autoResult } from '../../combined.js'
import { scoreName } from '../../ranking-text.js'
import { isClearlyWorse, luckClause, luckFigure, type Evidence } from '../luck.js'
import { answer, hint, type KeyFigure } from '../page/blocks.js'
import { markup, named, sentences, type Markup } from '../page/markup.js'
import { comparedWith, count, ratioText } from '../page/wording.js'
import { hasScores, plainAverage, rowsAhead, type Subject } from './subject.js'

export function lossInWords({ loss }: LossSpec): string {
  return loss === 'squared' ? 'mean squared error' : `mean ${loss} loss`
}

function timing({ settings: { delay, train }, isPooled }: Subject): string {
  const known = delay === 1 ? 'the outcomes of earlier rows' : `outcomes at least ${count(delay, 'row')} old`
  const frozen = train === undefined ? '' : `, and learning stopped after ${count(train, 'row')}`
  return `Each forecast used only ${known}${isPooled ? ', in all series of the pool' : ''}${frozen}. If outcomes are published later than that, these scores look ahead: give a larger delay.`
}

/** What to use, what it forecasts next, and whether its gain is more than luck. */
export function verdict(subject: Subject, chosen: MethodResult): Markup {
  const { result, panel } = subject
  const { method, relativeLoss, dm, explanation } = chosen
  const isScored = hasScores(result)
  const rivals = result.results.filter(({ spec }) => spec.method !== 'mean').length
  const isPicked = autoResult(result) === undefined && result.results.length > 1 && isScored
  const evidence: Evidence = { ratio: relativeLoss, pValue: dm.pValue, pickedFrom: isPicked ? rivals : 1 }
  // Without auto, nothing argues for a method that did worse than the average.
  const isBeaten = isClearlyWorse(evidence) || (relativeLoss > 1 && autoResult(result) === undefined)
  const forecast = isBeaten ? plainAverage(panel) : chosen.forecast
  const ahead = rowsAhead(result.actual, chosen.forecast)
  const t = ahead.at(-1)
  const next =
    t === undefined ? undefined : { period: result.periods[t], text: formatFor([forecast[t]])(forecast[t]) }

  const choice = isBeaten
    ? markup`Use the <strong>plain average</strong>`
    : isPicked
      ? markup`${named(method)} did best of the ${count(result.results.length, 'method')} tried`
      : markup`Use ${named(method)}`
  const outlook = next ? markup`: it forecasts <strong>${next.text}</strong> for ${next.period}.` : '.'
  const loss = lossInWords(result.loss)
  const whose = isBeaten ? markup`the ${loss} of ${named(method)}` : `its ${loss}`
  const record = !isScored
    ? 'No row can be scored yet, so nothing shows whether it beats the plain average.'
    : chosen.spec.method === 'mean'
      ? `That is the plain average${rivals > 0 ? `, which nothing beat over ${count(result.scoredRows, 'row')}` : ''}.`
      : markup`Over ${count(result.scoredRows, 'row')}, ${whose} was ${comparedWith(relativeLoss)} the plain average's${luckClause(evidence)}`
  const figures: (KeyFigure | false)[] = [
    next !== undefined && [next.text, `forecast for ${next.period}`],
    isScored && [
      ratioText(relativeLoss),
      `${isBeaten ? `${method}: ` : ''}${scoreName(result.loss)} relative to the average`,
    ],
    luckFigure(evidence),
  ]
  const remarks = sentences(
    !isBeaten && explanation,
    isPicked &&
      !isBeaten &&
      rivals > 1 &&
      'A winner picked afterwards looks better than it will prove: trust auto, or the confidence set, over first place.',
    next === undefined &&
      'No row is waiting for its outcome, so there is no next forecast: add a row of forecasts to get one.',
    timing(subject),
  )
  return answer(sentences(markup`${choice}${outlook}`, record), figures, hint(remarks))
}
