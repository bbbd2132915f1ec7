import type { Remarks } from '../../../io/options.js'
import type { TaskDates } from '../../../io/probabilistic/history.js'
import type { DensityPanel, QuantilePanel } from '../../../probabilistic/backtest/panels.js'
import type { Engines } from '../../../probabilistic/backtest/quantile-rules.js'
import type { DistributionResult, QuantileResult } from '../../../probabilistic/backtest/types.js'
import type { TaskTable } from '../../hub-csv.js'
import { plainLayout, taskLayout } from './layout.js'
import { probabilisticPage } from './page.js'
import { distributionSubject, quantileSubject, type Subject } from './subject.js'

/** A panel, with its labels and remarks if it was read from a file. */
type Origin<Panel> = { panel: Panel } & Partial<Remarks & { tasks: TaskTable; dates: TaskDates }>

function pageOf(
  engines: Engines,
  subject: Subject,
  from: Origin<unknown>,
  found: string[],
  title: string,
): string {
  const { tasks, dates, notes, warnings = [] } = from
  const { rounds } = subject.panel
  const layout = tasks && dates ? taskLayout(tasks, dates, rounds) : plainLayout(rounds)
  return probabilisticPage(engines, subject, layout, { title, notes, warnings: [...warnings, ...found] })
}

export function quantilePage(
  engines: Engines,
  from: Origin<QuantilePanel>,
  result: QuantileResult,
  title: string,
): string {
  return pageOf(engines, quantileSubject(engines, from.panel, result), from, result.warnings, title)
}

export function distributionPage(
  engines: Engines,
  from: Origin<DensityPanel>,
  result: DistributionResult,
  title: string,
): string {
  return pageOf(engines, distributionSubject(engines, from.panel, result), from, result.warnings, title)
}
