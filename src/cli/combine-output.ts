import type { Job, Written } from '../node/combine-batch.js'
import { STANDARD_STREAM } from '../node/file-source.js'
import { batched, type Sink } from '../node/sink.js'
import { csvHeader } from '../report/csv.js'
import { JSON_START, jsonEnd } from '../report/json.js'
import type { RunLog } from '../report/run-log.js'
import type { CombineFlags } from './combine-job.js'
import { stdout } from './terminal.js'

/** Text in pieces, so that no more than a few series need be held at a time. */
interface Output {
  sink: Sink
  add(series: Written, isFirst: boolean): string
  finish(log: RunLog): string
}

export function csvOutput({ headings, settings }: Job, sink: Sink): Output {
  const header = csvHeader(
    headings,
    settings.methods.map(({ label }) => label),
    settings.levels,
  )
  return {
    sink: batched(sink),
    add: ({ texts }, isFirst) => (isFirst ? header : '') + texts.csv,
    finish: () => '',
  }
}

export async function standardOutput(job: Job, { json, out }: CombineFlags): Promise<Output> {
  if (out === STANDARD_STREAM) return csvOutput(job, stdout)
  const sink = batched(stdout)
  if (json) {
    return {
      sink,
      add: ({ texts }, isFirst) => (isFirst ? JSON_START : ',') + texts.json,
      finish: (log) => jsonEnd(log.skipped, log.warnings()),
    }
  }
  if (job.formats.includes('text')) {
    return { sink, add: ({ texts }, isFirst) => (isFirst ? '' : '\n') + texts.text, finish: () => '' }
  }
  const overview = new (await import('../report/overview.js')).Overview(job.settings, job.isPooled)
  return {
    sink,
    add({ summary }) {
      overview.add(summary)
      return ''
    },
    finish: () => overview.text(),
  }
}
