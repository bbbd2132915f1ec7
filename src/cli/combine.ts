import { resolve } from 'node:path'
import { loadEngine } from '../engine/load.js'
import { InputError } from '../errors.js'
import { readForecasts } from '../io/read.js'
import { readWithState } from '../io/state/advance.js'
import { settleLearning } from '../io/state/learning.js'
import { checkWritable, createAtomicFile, type AtomicFile } from '../node/atomic-file.js'
import { STANDARD_STREAM, isSameFile, openSource } from '../node/file-source.js'
import { runSeries } from '../node/run-series.js'
import { openStateFile, type StateFile } from '../node/state-file.js'
import { RunLog } from '../report/run-log.js'
import type { Summary } from '../report/summary.js'
import { jobFor, settingsFor, type CombineFlags } from './combine-job.js'
import { csvOutput, standardOutput } from './combine-output.js'
import { checkOutputFlags, titleFor, writeReport } from './deliver.js'
import { isStdoutClosed, say } from './terminal.js'

export async function runCombine(path: string, flags: CombineFlags): Promise<void> {
  const { out, state } = flags
  checkOut(path, flags)
  checkState(path, flags)
  await checkWritable(flags.report)
  // Opened first, so that a bad path fails before a long read.
  const outFile = out === undefined || out === STANDARD_STREAM ? undefined : await createAtomicFile(out)
  let stateFile: StateFile | undefined
  try {
    stateFile = state === undefined ? undefined : await openStateFile(state)
    await combine(path, flags, outFile, stateFile)
  } finally {
    await outFile?.discard()
    await stateFile?.discard()
  }
}

async function combine(
  path: string,
  flags: CombineFlags,
  outFile: AtomicFile | undefined,
  stateFile: StateFile | undefined,
): Promise<void> {
  const settings = settingsFor(flags)
  const { learning, changes } = settleLearning(settings.methods, flags, stateFile?.saved)
  const source = await openSource(path)
  const actuals = flags.actuals === undefined ? undefined : await openSource(flags.actuals)
  const daily = stateFile && (await readWithState(source, flags, actuals, stateFile, learning))
  const file = daily?.file ?? (await readForecasts(source, flags, actuals))
  file.warnings.unshift(...changes)

  const job = jobFor(file, flags, settings, learning)
  const outputs = [...(outFile ? [csvOutput(job, outFile)] : []), await standardOutput(job, flags)]
  const log = new RunLog(file, job)
  const { report } = flags
  const summaries: Summary[] = []
  let written = 0
  for await (const series of runSeries(file, job, flags.threads)) {
    log.add('error' in series ? series : series.summary)
    if ('error' in series) continue
    for (const output of outputs) await output.sink.write(output.add(series, written === 0))
    written++
    if (report) summaries.push(series.summary)
    if (isStdoutClosed() && !outFile && !stateFile && !report) return
  }
  log.checkAnyCombined()
  if (daily) await stateFile.save(daily.state)
  for (const line of log.lines()) say(line)
  for (const output of outputs) {
    await output.sink.write(output.finish(log))
    await output.sink.close()
  }
  if (report === undefined) return
  const { filePage } = await import('../report/html/combine/file.js')
  await writeReport(
    report,
    filePage(await loadEngine(job.engine), { file, run: job, log, summaries }, titleFor(path)),
  )
}

function checkOut(path: string, { actuals, out, json, report }: CombineFlags): void {
  if (path === STANDARD_STREAM && actuals === STANDARD_STREAM) {
    throw new InputError('--actuals', 'stdin already holds the forecasts', 'Give a path')
  }
  checkOutputFlags({ out, json, report }, [path, actuals])
}

function checkState(path: string, { actuals, out, report, state, revise }: CombineFlags): void {
  if (state === undefined) {
    if (revise) throw new InputError('--revise', 'there is no state to revise', 'Give --state too')
    return
  }
  if (state === '' || state === STANDARD_STREAM)
    throw new InputError('--state', 'names no file', 'Give a path')
  const isState = (other: string | undefined): boolean =>
    other !== undefined && (resolve(other) === resolve(state) || isSameFile(other, state))
  if ([path, actuals, out, report].some(isState)) {
    throw new InputError('--state', `${state} is also the input or the output`, 'Choose another name')
  }
}
