import { combinePanel } from '../backtest/combine.js'
import type { CombineResult, MethodResult } from '../backtest/types.js'
import type { CombiningEngine } from '../engine/engine.js'
import type { ReadySeries, Run } from '../io/series/prepare.js'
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

export function combineSeries(
  engine: CombiningEngine,
  run: Run,
  { id, key, panel, delay, warnings, runs }: ReadySeries,
): CombinedSeries {
  const result = combinePanel(engine, panel, { ...run.settings, delay }, { runs, isGrowing: run.isGrowing })
  const isWanted = (text: string): boolean =>
    run.isConfidenceSetAsked || !text.startsWith('The confidence set needs')
  result.warnings = [...warnings, ...result.warnings.filter(isWanted)]
  return { id, key, delay, result }
}
