import type { Progress } from '../progress.js'
import { withProgress } from './long-run.js'

// Fitting holds the thread, and a signal handler would wait for it. So none is set meanwhile, and no
// draft of the output is open that one would have to remove.

export function blockWithProgress<Result>(
  things: string,
  work: (onProgress: (progress: Progress) => void) => Result,
): Promise<Result> {
  return withProgress(things, async (onProgress) => {
    process.removeAllListeners('SIGINT')
    return work(onProgress)
  })
}
