import type { CombineResult, MethodResult } from '../backtest/types.js'
import { alignColumns, fixed, formatFor } from './columns.js'
import { scoreName } from './ranking-text.js'
import { ORACLES } from './summary.js'

export const ORACLES_TITLE = 'Oracles, chosen in hindsight and NOT ATTAINABLE in real time:'

export function describeOracles(ranked: MethodResult[], { oracles, loss }: CombineResult): string[] {
  if (oracles === undefined) return []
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
  return [
    ORACLES_TITLE,
    ...alignColumns([['oracle', score, `rel. ${score}`], ...scores]),
    '',
    `Regret, a method's ${score} less the oracle's:`,
    ...alignColumns([['method', ...ORACLES], ...regrets]),
  ]
}
