import type { CombineResult, MethodResult } from '../backtest/types.js'
import { alignColumns, fixed, formatFor } from './columns.js'
import { scoreName } from './ranking-text.js'
import { ORACLES } from './summary.js'

export const ORACLES_TITLE = 'Oracles, chosen in hindsight and NOT ATTAINABLE in real time:'

/** The headings are the first row of each. */
export function oracleTables(
  ranked: MethodResult[],
  { oracles, loss }: CombineResult,
): { scores: string[][]; regrets: string[][] } | undefined {
  if (oracles === undefined) return undefined
  const score = scoreName(loss)
  const format = formatFor(ranked.map((result) => result.loss))
  const { switches } = oracles.switching
  const labels = {
    forecaster: `forecaster (${oracles.forecaster.name})`,
    convex: 'convex weights',
    linear: 'linear weights',
    switching: `switching (at most ${switches === 1 ? 'once' : `${switches} times`})`,
  }
  const scores = ORACLES.map((name) => [
    labels[name],
    format(oracles[name].loss),
    fixed(oracles[name].relativeLoss, 3),
  ])
  const regrets = ranked.map(({ method, regret }) => [
    method,
    ...ORACLES.map((name) => format(regret?.[name] ?? NaN)),
  ])
  return {
    scores: [['oracle', score, `rel. ${score}`], ...scores],
    regrets: [['method', ...ORACLES], ...regrets],
  }
}

export function describeOracles(ranked: MethodResult[], result: CombineResult): string[] {
  const tables = oracleTables(ranked, result)
  if (tables === undefined) return []
  return [
    ORACLES_TITLE,
    ...alignColumns(tables.scores),
    '',
    `Regret, a method's ${scoreName(result.loss)} less the oracle's:`,
    ...alignColumns(tables.regrets),
  ]
}
