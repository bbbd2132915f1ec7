import { toSettings } from '../backtest/settings.js'
import type { EngineName } from '../engine/engine.js'
import { InputError } from '../errors.js'
import type { ReadOptions } from '../io/options.js'
import { readForecasts, type ForecastFile } from '../io/read.js'
import { createAtomicFile } from '../node/atomic-file.js'
import { STANDARD_STREAM, isSameFile, openSource } from '../node/file-source.js'
import { runSeries, type Job } from '../node/run-series.js'
import { batched, type Sink } from '../node/sink.js'
import type { Report } from '../report/combined.js'
import { csvReport } from '../report/csv.js'
import { jsonReport } from '../report/json.js'
import { RunLog } from './run-log.js'
import { isStdoutClosed, say, stdout } from './terminal.js'

export interface CombineFlags extends ReadOptions {
  method?: string[]
  delay?: number
  burnIn?: number
  train?: number
  engine: EngineName
  actuals?: string
  json?: boolean
  out?: string
}

interface Output {
  report: Report
  sink: Sink
}

export async function runCombine(path: string, flags: CombineFlags): Promise<void> {
  const { method: methods, delay, burnIn, train, engine, actuals, out } = flags
  const job: Job = {
    engine,
    settings: toSettings({ methods, delay, burnIn, train }),
    isDelayGiven: delay !== undefined,
  }
  checkPaths(path, flags)
  // Opened first, so that a bad path fails before a long read.
  const outFile = out === undefined || out === STANDARD_STREAM ? undefined : await createAtomicFile(out)
  try {
    const source = await openSource(path)
    const file = await readForecasts(
      source,
      flags,
      actuals === undefined ? undefined : await openSource(actuals),
    )
    const outputs = [{ report: await reportFor(file, flags), sink: batched(stdout) }]
    if (outFile) outputs.unshift({ report: csvReport(file.keyNames, file.timeName), sink: batched(outFile) })
    await combineInto(outputs, file, job)
  } finally {
    await outFile?.discard()
  }
}

function checkPaths(path: string, { actuals, out, json }: CombineFlags): void {
  if (path === STANDARD_STREAM && actuals === STANDARD_STREAM) {
    throw new InputError('--actuals', 'stdin already holds the forecasts', 'Give a path')
  }
  if (out === undefined) return
  if (out === '') throw new InputError('--out', 'names no file', 'Give a path')
  if (out === STANDARD_STREAM && json)
    throw new InputError('--out', 'stdout is taken by --json', 'Give a path')
  if (/\.(xlsx?|json|html)$/i.test(out))
    throw new InputError('--out', 'writes CSV', 'Give a name that ends in .csv')
  if ([path, actuals].some((input) => input !== undefined && isSameFile(input, out))) {
    throw new InputError('--out', `${out} is also the input, and would be overwritten`, 'Choose another name')
  }
}

async function reportFor({ keyNames, timeName }: ForecastFile, { json, out }: CombineFlags): Promise<Report> {
  if (json) return jsonReport(keyNames)
  if (out === STANDARD_STREAM) return csvReport(keyNames, timeName)
  return (await import('../report/text.js')).textReport()
}

async function combineInto(outputs: Output[], file: ForecastFile, job: Job): Promise<void> {
  const log = new RunLog(file, job.isDelayGiven)
  for await (const series of runSeries(file.series(), job)) {
    log.add(series)
    if ('error' in series) continue
    for (const { report, sink } of outputs) await sink.write(report.add(series))
    if (isStdoutClosed() && outputs.length === 1) return
  }
  log.checkAnyCombined()
  for (const line of log.lines()) say(line)
  for (const { report, sink } of outputs) {
    await sink.write(report.finish(log.skipped, log.warnings()))
    await sink.close()
  }
}
