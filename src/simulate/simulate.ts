import type { Engine } from '../engine/engine.js'
import { InputError } from '../errors.js'
import { check, checkKeys, quote, wholeNumber } from '../validate.js'
import { onThreads } from './on-threads.js'
import type { SimulateOptions, SimulationResult } from './result.js'
import { Meter, planWorkload, refuseDaysOfWork, resultsOf, type Producer, type Workload } from './workload.js'

function checkOptions(given: unknown): SimulateOptions {
  const options = checkKeys(given, ['threads', 'signal', 'onProgress', 'onCheckpoint', 'resume'], 'options')
  const { threads, signal, resume } = options
  if (threads !== undefined) check(wholeNumber(1, 1024), threads, 'threads')
  if (signal !== undefined && typeof (signal as AbortSignal | null)?.throwIfAborted !== 'function') {
    throw new InputError('signal', `must be an AbortSignal, not ${quote(signal)}`)
  }
  for (const name of ['onProgress', 'onCheckpoint']) {
    if (options[name] !== undefined && typeof options[name] !== 'function')
      throw new InputError(name, `must be a function, not ${quote(options[name])}`)
  }
  if (resume !== undefined && typeof resume !== 'string')
    throw new InputError('resume', `must be the text of a checkpoint, not ${quote(resume)}`)
  return given as SimulateOptions
}

/** Computes what the workload lacks. */
export async function complete(
  workload: Workload,
  produce: Producer,
  { signal, onProgress }: SimulateOptions,
): Promise<void> {
  const meter = new Meter(workload)
  if (meter.isFinished) return
  for await (const [tree, piece] of produce(workload, signal)) {
    tree.add(piece)
    meter.add(tree, piece)
    onProgress?.(meter.progress)
  }
}

export async function simulateOn(
  engine: Engine,
  scenario: unknown,
  given: unknown,
): Promise<SimulationResult> {
  const options = checkOptions(given)
  const { threads, signal, onCheckpoint, resume } = options
  let workload = planWorkload(engine.name, [scenario])
  let produce = onThreads(engine, threads)
  if (onCheckpoint === undefined) refuseDaysOfWork(workload, 'give onCheckpoint')
  signal?.throwIfAborted()
  if (onCheckpoint !== undefined || resume !== undefined) {
    const { startSaved, withCheckpoints } = await import('./saved/checkpoint.js')
    const { checkSavedSize } = await import('./saved/format.js')
    checkSavedSize(workload)
    const earlier = resume === undefined ? undefined : { name: 'resume', text: resume }
    const { saved } = await startSaved(engine, workload, earlier, signal)
    workload = saved
    if (onCheckpoint !== undefined) produce = withCheckpoints(produce, saved, onCheckpoint)
  }
  await complete(workload, produce, options)
  return resultsOf(workload)[0]
}
