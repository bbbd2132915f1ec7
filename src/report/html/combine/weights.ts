import type { MethodResult } from '../../../backtest/types.js'
import { unpackRow } from '../../../backtest/weight-path.js'
import { hasTag } from '../../../methods/resolve.js'
import { formatFor } from '../../columns.js'
import { hint, section } from '../page/blocks.js'
import { markup, named, sentences, type Markup } from '../page/markup.js'
import { WeightHistory, weightsChart, weightsTable } from '../weights.js'
import type { Subject } from './subject.js'

/** Relative to the terms of the sum. Iterative fits agree to about 1e-7. */
const TOLERANCE = 1e-6

export interface WeightPath {
  history: WeightHistory
  hasIntercept: boolean
  /** Whether each row's weights and intercept give back the forecast that was scored. */
  isFaithful: boolean
}

export function weightPath({ panel, settings, result, replay }: Subject, chosen: MethodResult): WeightPath {
  const history = new WeightHistory(panel.forecasters, panel.periods)
  const path = { history, hasIntercept: false, isFaithful: true }
  const row = new Float64Array(panel.forecasters.length)
  const isPresent = (j: number): boolean => !Number.isNaN(row[j])
  replay(settings.methods[result.results.indexOf(chosen)].plan, (t, { weights, intercept }) => {
    unpackRow(panel, t, row)
    let [total, size] = [intercept, Math.abs(intercept)]
    for (let j = 0; j < row.length; j++) {
      if (!isPresent(j)) continue
      total += weights[j] * row[j]
      size += Math.abs(weights[j] * row[j])
    }
    path.isFaithful &&= Math.abs(total - chosen.forecast[t]) <= TOLERANCE * size
    path.hasIntercept ||= Math.abs(intercept) > TOLERANCE * size
    history.add(t, weights, isPresent)
  })
  return path
}

export function weightsSection(subject: Subject, chosen: MethodResult): Markup {
  const { settings, result } = subject
  const { plan } = settings.methods[result.results.indexOf(chosen)]
  const heading = 'Weights over time'
  const method = named(chosen.method)
  if (hasTag(plan, 'importance'))
    return section(
      heading,
      hint(markup`Left out: ${method} does not forecast by a weighted sum, so it has no weights.`),
    )
  const { history, hasIntercept, isFaithful } = weightPath(subject, chosen)
  if (!isFaithful)
    return section(
      heading,
      hint(markup`Left out: replayed row by row, the weights of ${method} did not give back its forecasts.`),
    )
  const intercept =
    chosen.intercept === 0 ? [] : [['(intercept)', formatFor([chosen.intercept])(chosen.intercept)]]
  return section(
    heading,
    hint(
      sentences(
        markup`The weights behind each forecast of ${method}, as they stood when it was made.`,
        hasTag(plan, 'nonlinear') &&
          "The method is not linear, so they are its slopes at that row's forecasts.",
        hasIntercept && 'It also adds an intercept, which is not drawn.',
      ),
    ),
    weightsChart(history, 'weight'),
    weightsTable('The latest weights', result.forecasters, chosen.weights, intercept),
  )
}
