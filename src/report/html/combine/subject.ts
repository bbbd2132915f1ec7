import type { Settings } from '../../../backtest/settings.js'
import type { CombineResult, MethodResult } from '../../../backtest/types.js'
import type { Watcher } from '../../../backtest/weight-path.js'
import type { Plan } from '../../../methods/catalogue.js'
import type { Panel } from '../../../panel/panel.js'
import { autoResult } from '../../combined.js'

/** One combined series, with all that its report draws on. */
export interface Subject {
  panel: Panel
  /** With the series' own delay. */
  settings: Settings
  result: CombineResult
  isPooled: boolean
  /** Runs a method again, just as it ran for the result. */
  replay(plan: Plan, watch: Watcher): void
}

export function rankedResults({ results }: CombineResult): MethodResult[] {
  return results.toSorted((a, b) => a.loss - b.loss || 0)
}

/** As in the text: `auto`, or else the winner, or with nothing scored the first method asked for. */
export function chosenResult(result: CombineResult): MethodResult {
  return autoResult(result) ?? rankedResults(result)[0]
}

/** A percentage loss can leave out every scored row. */
export function hasScores({ results }: CombineResult): boolean {
  return !Number.isNaN(results[0].loss)
}

export function firstScoredRow({ settings: { burnIn, train = 0 }, panel }: Subject): number {
  return Math.min(Math.max(burnIn, train), panel.actual.length)
}

/** NaN for a row without forecasts. */
export function plainAverage({ starts, forecasts, actual }: Panel): Float64Array {
  return actual.map((_, t) => {
    let total = 0
    for (let cell = starts[t]; cell < starts[t + 1]; cell++) total += forecasts[cell]
    return total / (starts[t + 1] - starts[t])
  })
}

/** The rows after the last outcome that have a forecast. An earlier row without an outcome is only a gap. */
export function rowsAhead(actual: ArrayLike<number>, forecast: readonly number[]): number[] {
  const rows: number[] = []
  for (let t = actual.length - 1; t >= 0 && Number.isNaN(actual[t]); t--)
    if (!Number.isNaN(forecast[t])) rows.push(t)
  return rows.reverse()
}
