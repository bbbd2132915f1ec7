import type { CombineResult } from '../backtest/types.js'
import type { SeriesName } from '../io/series/split.js'

export interface CombinedSeries extends SeriesName {
  delay: number
  result: CombineResult
}

export interface SkippedSeries {
  id: string | null
  error: string
}

/** Output in pieces, so that no more than one series need be held at a time. */
export interface Report {
  add(series: CombinedSeries): string
  finish(skipped: readonly SkippedSeries[], warnings: readonly string[]): string
}
