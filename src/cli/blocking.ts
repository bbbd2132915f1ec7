import { statSync } from 'node:fs'
import { createAtomicFile } from '../node/atomic-file.js'
import { STANDARD_STREAM } from '../node/file-source.js'
import { withProgress } from './long-run.js'

// Fitting holds the thread, and a signal handler would wait for it. So none is set meanwhile, and no
// draft of the output is open that one would have to remove.

/** Fails now on a path that cannot be written later. */
export async function checkWritable(path: string | undefined): Promise<void> {
  if (path === undefined || path === STANDARD_STREAM) return
  // Opening and closing a named pipe would end its reader.
  if (isNamedPipe(path)) return
  await (await createAtomicFile(path)).discard()
}

function isNamedPipe(path: string): boolean {
  try {
    return statSync(path).isFIFO()
  } catch {
    return false
  }
}

export function blockWithProgress<Result>(
  things: string,
  work: (onProgress: (done: number, total: number) => void) => Result,
): Promise<Result> {
  return withProgress(things, async (onProgress) => {
    process.removeAllListeners('SIGINT')
    return work((done, total) => onProgress({ done, total, fraction: done / total }))
  })
}
