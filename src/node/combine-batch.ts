import { combinePanel } from '../backtest/combine.js'
import type { Settings } from '../backtest/settings.js'
import type { Engine, EngineName, MethodRun } from '../engine/engine.js'
import type { SeriesName } from '../io/series/split.js'
import type { Panel } from '../panel/panel.js'
import { replyWith, type Reply } from '../parallel/tasks.js'
import type { CombinedSeries, Headings } from '../report/combined.js'
import { csvRows } from '../report/csv.js'
import { jsonSeries } from '../report/json.js'
import { summarise, type Summary } from '../report/summary.js'

export type Format = 'csv' | 'json' | 'text'

/** Plain data, so that it can be sent to a worker. */
export interface Job {
  engine: EngineName
  settings: Settings
  /** Otherwise a series takes its honest delay, where the file tells one. */
  isDelayGiven: boolean
  /** Otherwise a series that is too short for one is not worth a warning. */
  isConfidenceSetAsked: boolean
  isPooled: boolean
  /** Whether a state gathers the rows from run to run. */
  isGrowing: boolean
  headings: Headings
  formats: Format[]
}

export interface ReadySeries extends SeriesName {
  panel: Panel
  delay: number
  warnings: string[]
  /** What a pool has already forecast. */
  runs?: MethodRun[]
}

/** Printing numbers costs more than combining them, so a series leaves its thread as text. */
export interface Written {
  summary: Summary
  texts: Partial<Record<Format, string>>
}

/** For each series: a Written, or the reason why it was refused. */
export async function combineBatch(engine: Engine, job: Job, batch: ReadySeries[]): Promise<Reply[]> {
  // Loaded on demand, since measuring the width of text is slow to start.
  const text = job.formats.includes('text') ? await import('../report/series-text.js') : undefined
  const writers: Record<Format, (series: CombinedSeries) => string | undefined> = {
    csv: (series) => csvRows(series, job.headings),
    json: (series) => jsonSeries(series, job.headings),
    text: (series) => text?.describeSeries(series, job.isPooled),
  }
  return batch.map((ready) =>
    replyWith((): Written => {
      const series = combineSeries(engine, job, ready)
      const texts = Object.fromEntries(job.formats.map((format) => [format, writers[format](series)]))
      return { summary: summarise(series), texts }
    }),
  )
}

function combineSeries(
  engine: Engine,
  job: Job,
  { id, key, panel, delay, warnings, runs }: ReadySeries,
): CombinedSeries {
  const result = combinePanel(engine, panel, { ...job.settings, delay }, { runs, isGrowing: job.isGrowing })
  const isWanted = (text: string): boolean =>
    job.isConfidenceSetAsked || !text.startsWith('The confidence set needs')
  result.warnings = [...warnings, ...result.warnings.filter(isWanted)]
  return { id, key, delay, result }
}
