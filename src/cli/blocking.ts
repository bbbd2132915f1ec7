import { withProgress } from './long-run.js'

// Fitting holds the thread, and a signal handler would wait for it. So none is set meanwhile, and no
// draft of the output is open that one would have to remove.

export function blockWithProgress<Result>(
  things: string,
  work: (onProgress: (done: number, total: number) => void) => Result,
): Promise<Result> {
  return withProgress(things, async (onProgress) => {
    process.removeAllListeners('SIGINT')
    return work((done, total) => onProgress({ done, total, fraction: done / total }))
  })
}
