import type { CombiningEngine } from '../engine/engine.js'
import { findConfidenceSet, planConfidenceSet } from '../evaluate/confidence-set.js'
import { FilledRows } from '../evaluate/filled-rows.js'
import type { Judge } from '../evaluate/judge.js'
import { checkOracleCost, findOracles, regretOf } from '../evaluate/oracles.js'
import type { Panel } from '../panel/panel.js'
import type { Settings } from './settings.js'
import type { CombineResult } from './types.js'

/** Adds an opt-in part to a result. */
type Extra = (result: CombineResult, judge: Judge) => void

/** The opt-in parts that were asked for. One that would cost too much is refused here, before the backtest. */
export function planExtras(
  engine: CombiningEngine,
  panel: Panel,
  rows: Int32Array,
  settings: Settings,
): Extra[] {
  const { confidenceSet, oracles, methods, delay } = settings
  const extras: Extra[] = []
  if (confidenceSet !== undefined) {
    const plan = planConfidenceSet(confidenceSet, rows.length, methods.length, delay)
    extras.push((result, judge) => addConfidenceSet(engine, result, judge, plan))
  }
  if (oracles !== undefined && rows.length > 0) {
    const table = new FilledRows(panel, rows)
    checkOracleCost(table, oracles.switches)
    extras.push((result, judge) => addOracles(engine, result, judge, table, oracles.switches))
  }
  return extras
}

function addConfidenceSet(
  engine: CombiningEngine,
  result: CombineResult,
  judge: Judge,
  plan: ReturnType<typeof planConfidenceSet>,
): void {
  const { results } = result
  // At a high level, rounding in a forecast is more than rounding in its loss, so twins are found here.
  const losses = results.map((own) =>
    judge.losses((results.find(({ forecast }) => judge.isSame(forecast, own.forecast)) ?? own).forecast),
  )
  const names = results.map(({ method }) => method)
  const { set, memberships } = findConfidenceSet(engine, names, losses, {
    ...plan,
    rows: judge.lossRows.length,
  })
  result.confidenceSet = set
  results.forEach((method, k) => (method.mcs = memberships[k]))
  if (Number.isNaN(memberships[0].pValue))
    result.warnings.push('The confidence set needs 10 scored rows and two blocks, so it excludes no method.')
}

function addOracles(
  engine: CombiningEngine,
  result: CombineResult,
  judge: Judge,
  table: FilledRows,
  switches: number,
): void {
  const oracles = findOracles(engine, table, judge, switches)
  result.oracles = oracles
  for (const method of result.results) method.regret = regretOf(method.loss, oracles)
  if (table.hasGaps) result.warnings.push("The oracles count an absent forecast as its row's median.")
  if (table.rows.length <= table.members.length)
    result.warnings.push('With no more scored rows than forecasters, the linear oracle can fit any outcomes.')
  if (judge.loss.loss !== 'squared') {
    result.warnings.push(
      `The convex and linear oracles minimise squared error; other weights may have less ${judge.loss.loss} loss.`,
    )
  }
}
