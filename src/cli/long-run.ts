import { SingleBar } from 'cli-progress'
import type { EngineName } from '../engine/engine.js'
import { loadEngine } from '../engine/load.js'
import type { Progress, SimulationResult } from '../simulate/result.js'
import { simulateAll } from '../simulate/simulate.js'
import { say } from './terminal.js'

/** A quicker run shows no progress. */
const QUIET_MS = 700
const LOG_EVERY_MS = 10_000
const INTERRUPTED = 130

export interface RunFlags {
  engine: EngineName
  threads?: number
}

function duration(milliseconds: number): string {
  const seconds = Math.ceil(milliseconds / 1000)
  if (seconds < 90) return `${seconds} s`
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`
}

/** Works with a progress bar on stderr that counts `things`, and ends the process cleanly on Ctrl-C. */
export async function withProgress<Result>(
  things: string,
  work: (onProgress: (progress: Progress) => void) => Promise<Result>,
): Promise<Result> {
  const bar = new SingleBar({
    format: `{bar} {percentage}%  {done} of {all} ${things}, {left} left`,
    barsize: 20,
    stream: process.stderr,
    clearOnComplete: true,
    noTTYOutput: true,
    notTTYSchedule: LOG_EVERY_MS,
    // Otherwise the bar turns line wrapping off, with escapes that also reach a log.
    linewrap: true,
  })
  const started = performance.now()
  let isShown = false
  const onProgress = ({ done, total, fraction }: Progress): void => {
    const elapsed = performance.now() - started
    if (elapsed < (process.stderr.isTTY ? QUIET_MS : LOG_EVERY_MS)) return
    const payload = {
      done: done.toLocaleString('en'),
      all: total.toLocaleString('en'),
      left: duration(elapsed / fraction - elapsed),
    }
    if (isShown) bar.update(fraction, payload)
    else bar.start(1, fraction, payload)
    isShown = true
  }
  const interrupt = (): void => {
    bar.stop()
    say('blendcast: interrupted; nothing was written.')
    process.exit(INTERRUPTED)
  }
  process.once('SIGINT', interrupt)
  try {
    return await work(onProgress)
  } finally {
    process.off('SIGINT', interrupt)
    bar.stop()
  }
}

export function simulateWithProgress(
  scenarios: readonly unknown[],
  flags: RunFlags,
): Promise<SimulationResult[]> {
  return withProgress('replications', async (onProgress) =>
    simulateAll(await loadEngine(flags.engine), scenarios, { threads: flags.threads, onProgress }),
  )
}
