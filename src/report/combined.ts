import type { CombineResult, MethodResult } from '../backtest/types.js'
import type { SeriesName } from '../io/series/split.js'

export interface CombinedSeries extends SeriesName {
  delay: number
  result: CombineResult
}

export interface SkippedSeries {
  id: string | null
  error: string
}

/** What every series of a file shares. */
export interface Headings {
  keyNames: string[]
  timeName: string
}

/** The method that makes its own choice in real time, and so needs no winner picked for it. */
export function autoResult({ results }: CombineResult): MethodResult | undefined {
  return results.find(({ method }) => method === 'auto')
}
