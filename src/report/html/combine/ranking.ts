import type { CombineResult, MethodResult } from '../../../backtest/types.js'
import { fixed, formatFor } from '../../columns.js'
import { oracleTables } from '../../oracles-text.js'
import { percent, rankingTable, scoreName } from '../../ranking-text.js'
import { SOFT } from '../charts/axes.js'
import { dotKey, legend } from '../charts/legend.js'
import { rankingChart } from '../charts/ranking.js'
import { intervalOf } from '../luck.js'
import { folded, hint, section, table } from '../page/blocks.js'
import { markup, named, sentences, type Content, type Markup } from '../page/markup.js'
import { count } from '../page/wording.js'
import { rankedResults } from './subject.js'

function bestForecaster({ bestForecaster: best }: CombineResult): Content {
  if (best === null) return false
  return hint(
    markup`The best single forecaster, known only in hindsight, was ${named(best.name)}: an MSE of ${formatFor([best.mse])(best.mse)}, which is ${fixed(best.relativeMse, 3)} of the average's on the ${count(best.rows, 'row')} it answered.`,
  )
}

function oracles(ranked: MethodResult[], result: CombineResult): Content {
  const tables = oracleTables(ranked, result)
  if (tables === undefined) return false
  const [scores, regrets] = [tables.scores, tables.regrets].map(([headings, ...rows]) =>
    table(headings, rows),
  )
  return folded('Oracles: chosen in hindsight, and not attainable in real time', [
    scores,
    hint(`Regret, a method's ${scoreName(result.loss)} less the oracle's:`),
    regrets,
  ])
}

export function rankingSection(result: CombineResult, chosen: MethodResult): Markup {
  const { loss, scoredRows, confidenceSet } = result
  const ranked = rankedResults(result)
  const hasSet = confidenceSet !== undefined && ranked.length > 1 && !Number.isNaN(ranked[0].mcs?.pValue)
  const testedRows = confidenceSet?.rows ?? scoredRows
  const ranks = ranked.map((own) => ({
    label: own.method,
    value: own.relativeLoss,
    ...intervalOf(own.relativeLoss, own.dm, testedRows),
    isChosen: own === chosen,
    isHollow: hasSet && !own.mcs?.included,
  }))
  const {
    rows: [headings, ...rows],
    notes,
  } = rankingTable(ranked, result)
  return section(
    'Ranking',
    hint(
      sentences(
        'Left of the line beats the plain average.',
        'Each bar is a 90% interval from the Diebold-Mariano test of that method alone: where it crosses the line, the difference could be luck.',
      ),
    ),
    hasSet &&
      legend([
        [
          `cannot be told from the best (${percent(confidenceSet.level)} Model Confidence Set)`,
          dotKey(SOFT, true),
        ],
        ['worse than the best', dotKey(SOFT, false)],
      ]),
    rankingChart(`${scoreName(loss)} relative to the plain average`, ranks),
    bestForecaster(result),
    folded('All scores', [table(headings, rows), hint(notes.join(' '))]),
    oracles(ranked, result),
  )
}
