import type { MethodResult } from '../../../backtest/types.js'
import { unpackRow, type Watcher } from '../../../backtest/weight-path.js'
import type { Plan } from '../../../methods/catalogue.js'
import type { Tag } from '../../../methods/define.js'
import { hasTag } from '../../../methods/resolve.js'
import type { Panel } from '../../../panel/panel.js'
import { formatFor } from '../../columns.js'
import { hint, section } from '../page/blocks.js'
import { markup, named, sentences, type Content, type Markup } from '../page/markup.js'
import { WeightHistory, weightsChart, weightsTable } from '../weights.js'
import type { Subject } from './subject.js'

/** Relative to the terms of the sum. Iterative fits agree to about 1e-7. */
const TOLERANCE = 1e-6

interface WeightPath {
  history: WeightHistory
  hasIntercept: boolean
  /** Whether each row's weights and intercept give back the forecast that was scored. */
  isFaithful: boolean
}

/** A method's forecasts of a panel, and a way to see the weights behind them. */
export interface Replayable {
  method: string
  /** Undefined for weights that come from elsewhere than a method of the catalogue. */
  plan: Plan | undefined
  panel: Panel
  forecast: readonly number[]
  replay(watch: Watcher): void
}

export function replayableOf({ panel, settings, result, replay }: Subject, chosen: MethodResult): Replayable {
  const { plan } = settings.methods[result.results.indexOf(chosen)]
  return {
    method: chosen.method,
    plan,
    panel,
    forecast: chosen.forecast,
    replay: (watch) => replay(plan, watch),
  }
}

export function weightPath({ panel, forecast, replay }: Replayable): WeightPath {
  const history = new WeightHistory(panel.forecasters, panel.periods)
  const path = { history, hasIntercept: false, isFaithful: true }
  const row = new Float64Array(panel.forecasters.length)
  const isPresent = (j: number): boolean => !Number.isNaN(row[j])
  replay((t, { weights, intercept }) => {
    unpackRow(panel, t, row)
    let [total, size] = [intercept, Math.abs(intercept)]
    for (let j = 0; j < row.length; j++) {
      if (!isPresent(j)) continue
      total += weights[j] * row[j]
      size += Math.abs(weights[j] * row[j])
    }
    path.isFaithful &&= Math.abs(total - forecast[t]) <= TOLERANCE * size
    path.hasIntercept ||= Math.abs(intercept) > TOLERANCE * size
    history.add(t, weights, isPresent)
  })
  return path
}

/** `which` says what forecasts these are. `more` follows the chart, unless there are no weights to speak of. */
export function weightsSection(run: Replayable, which: string, more: Content): Markup {
  const heading = 'Weights over time'
  const method = named(run.method)
  const isTagged = (tag: Tag): boolean => run.plan !== undefined && hasTag(run.plan, tag)
  if (isTagged('importance'))
    return section(
      heading,
      hint(markup`Left out: ${method} does not forecast by a weighted sum, so it has no weights.`),
    )
  const { history, hasIntercept, isFaithful } = weightPath(run)
  if (!isFaithful)
    return section(
      heading,
      hint(markup`Left out: replayed row by row, the weights of ${method} did not give back its forecasts.`),
    )
  const about = sentences(
    markup`The weights behind each ${which} of ${method}, as they stood when it was made.`,
    isTagged('nonlinear') && "The method is not linear, so they are its slopes at that row's forecasts.",
    hasIntercept && 'It also adds an intercept, which is not drawn.',
  )
  return section(heading, weightsChart(history, about), more)
}

export function latestWeights({ forecasters }: Panel, { weights, intercept }: MethodResult): Markup {
  const extra = intercept === 0 ? [] : [['(intercept)', formatFor([intercept])(intercept)]]
  return weightsTable('The latest weights', forecasters, weights, extra)
}
