import type { CombineResult, MethodResult } from '../backtest/types.js'
import type { LossSpec } from '../evaluate/loss.js'
import { alignColumns, fixed, formatFor } from './columns.js'

type Column = [heading: string, cell: (result: MethodResult) => string]

/** What a table calls the score that it ranks by. */
export function scoreName({ loss }: LossSpec): string {
  return loss === 'squared' ? 'MSE' : 'loss'
}

/** As it would be typed, with any derived constant written out. */
export function describeLoss({ loss, ...constants }: LossSpec): string {
  const options = Object.entries(constants).map(([name, value]) => `${name}=${Number(value.toPrecision(5))}`)
  return options.length === 0 ? loss : `${loss}:${options.join(',')}`
}

export function percent(level: number): string {
  return `${Number((100 * level).toPrecision(12))}%`
}

function pValueText(pValue: number): string {
  return pValue < 0.001 ? '<0.001' : fixed(pValue, 3)
}

/** The headings are the first row. */
export function rankingTable(
  ranked: MethodResult[],
  { loss, confidenceSet }: CombineResult,
): { rows: string[][]; notes: string[] } {
  const score = scoreName(loss)
  const main = formatFor(ranked.map((result) => result.loss))
  const plain = formatFor(ranked.map(({ rmse }) => rmse))
  const columns: Column[] = [
    ['method', ({ method }) => method],
    [score, (result) => main(result.loss)],
    ['RMSE', ({ rmse }) => plain(rmse)],
    ['MAE', ({ mae }) => plain(mae)],
    ['bias', ({ bias }) => plain(bias)],
    [`rel. ${score}`, ({ relativeLoss }) => fixed(relativeLoss, 3)],
    ['DM p', ({ dm }) => pValueText(dm.pValue)],
  ]
  const notes = [
    ...(loss.loss === 'squared' ? [] : [`The loss is ${describeLoss(loss)}.`]),
    `A relative ${score} below 1 beats the mean; a small Diebold-Mariano p says that luck is unlikely.`,
  ]
  if (confidenceSet !== undefined && ranked.length > 1 && !Number.isNaN(ranked[0].mcs?.pValue)) {
    columns.push(['MCS p', ({ mcs }) => `${mcs?.included ? '* ' : ''}${pValueText(mcs?.pValue ?? NaN)}`])
    notes.push(
      `* marks the ${percent(confidenceSet.level)} Model Confidence Set: the methods that cannot be told from the best.`,
    )
  }
  const rows = ranked.map((result) => columns.map(([, cell]) => cell(result)))
  return { rows: [columns.map(([heading]) => heading), ...rows], notes }
}

export function describeRanking(ranked: MethodResult[], result: CombineResult): string[] {
  const { rows, notes } = rankingTable(ranked, result)
  return [...alignColumns(rows), '', ...notes]
}
