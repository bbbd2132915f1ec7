import { constants } from 'node:os'
import { STOP_SIGNALS } from '../node/atomic-file.js'
import { Interruption } from './failure.js'

/**
 * Turns Ctrl-C and a scheduler's signals into an abort, with an Interruption as its reason. Repeats are
 * ignored, since npx and Slurm pass on a signal that the process has already had.
 */
export async function untilStopped<Result>(
  message: string,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const controller = new AbortController()
  const stop = (name: NodeJS.Signals): void =>
    controller.abort(new Interruption(message, 128 + constants.signals[name]))
  for (const name of STOP_SIGNALS) process.on(name, stop)
  try {
    return await work(controller.signal)
  } finally {
    if (!controller.signal.aborted) for (const name of STOP_SIGNALS) process.off(name, stop)
  }
}
