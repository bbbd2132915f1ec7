import type { Engine, EngineName } from '../engine/engine.js'
import type { ReadySeries, Run } from '../io/series/prepare.js'
import { replyWith, type Reply } from '../parallel/tasks.js'
import { combineSeries, type CombinedSeries, type Headings } from '../report/combined.js'
import { csvRows } from '../report/csv.js'
import { jsonSeries } from '../report/json.js'
import { summarise, type Summary } from '../report/summary.js'

export type Format = 'csv' | 'json' | 'text'

/** Plain data, so that it can be sent to a worker. */
export interface Job extends Run {
  engine: EngineName
  headings: Headings
  formats: Format[]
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
