import { SingleBar } from 'cli-progress'
import type { Progress } from '../progress.js'
import { say } from './terminal.js'

/** A quicker run shows no progress. */
const QUIET_MS = 700
const LOG_EVERY_MS = 10_000
const INTERRUPTED = 130

interface ProgressBar {
  update(progress: Progress): void
  /** Clears the line. A later update draws it again. */
  stop(): void
}

function duration(milliseconds: number): string {
  const seconds = Math.ceil(milliseconds / 1000)
  if (seconds < 90) return `${seconds} s`
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`
}

/** A bar on stderr that counts `things`. `before` is the fraction that an earlier run finished. */
export function progressBar(things: string, before: number = 0): ProgressBar {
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
  const update = ({ done, total, fraction }: Progress): void => {
    const elapsed = performance.now() - started
    if (elapsed < (process.stderr.isTTY ? QUIET_MS : LOG_EVERY_MS)) return
    const payload = {
      done: done.toLocaleString('en'),
      all: total.toLocaleString('en'),
      left: duration((elapsed * (1 - fraction)) / (fraction - before)),
    }
    if (isShown) bar.update(fraction, payload)
    else bar.start(1, fraction, payload)
    isShown = true
  }
  const stop = (): void => {
    bar.stop()
    isShown = false
  }
  return { update, stop }
}

/** Works with a progress bar, and ends the process cleanly on Ctrl-C. */
export async function withProgress<Result>(
  things: string,
  work: (onProgress: (progress: Progress) => void) => Promise<Result>,
): Promise<Result> {
  const bar = progressBar(things)
  const interrupt = (): void => {
    bar.stop()
    say('blendcast: interrupted; nothing was written.')
    process.exit(INTERRUPTED)
  }
  process.once('SIGINT', interrupt)
  try {
    return await work(bar.update)
  } finally {
    process.off('SIGINT', interrupt)
    bar.stop()
  }
}
