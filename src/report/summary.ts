import type { SeriesName } from '../io/series/split.js'
import { autoResult, type CombinedSeries } from './combined.js'

export interface Standing {
  relativeLoss: number
  /** One-sided, against the mean. */
  pValue: number
  /** Undefined where there is no confidence set. */
  isInSet: boolean | undefined
}

/** The little of a series that a report on many needs, so that the rest can be dropped. */
export interface Summary extends SeriesName {
  delay: number
  outcomes: number
  warnings: string[]
  /** One for each method; none if no row is scored. */
  standings: Standing[]
  /** The loss of each oracle over the mean's. */
  oracles: [name: string, relativeLoss: number][]
  latest: { period: string; forecasters: number; method: string; forecast: number }
  /** Each method's forecast of the last row, if that has no outcome. */
  open: number[]
}

export const ORACLES = ['forecaster', 'convex', 'linear', 'switching'] as const

export function summarise({ id, key, delay, result }: CombinedSeries): Summary {
  const { periods, forecasters, actual, results, scoredRows, oracles, warnings } = result
  const { method, forecast } = autoResult(result) ?? results[0]
  return {
    id,
    key,
    delay,
    outcomes: actual.reduce((count, value) => count + (Number.isNaN(value) ? 0 : 1), 0),
    warnings,
    standings: (scoredRows === 0 ? [] : results).map(({ relativeLoss, dm, mcs }) => ({
      relativeLoss,
      pValue: dm.pValue,
      isInSet: mcs === undefined || Number.isNaN(mcs.pValue) ? undefined : mcs.included,
    })),
    oracles: oracles === undefined ? [] : ORACLES.map((name) => [name, oracles[name].relativeLoss]),
    open: Number.isNaN(actual.at(-1)) ? results.map((own) => own.forecast[own.forecast.length - 1]) : [],
    latest: {
      period: String(periods.at(-1)),
      forecasters: forecasters.length,
      method,
      forecast: forecast[forecast.length - 1],
    },
  }
}
