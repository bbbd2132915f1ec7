/** What every `onProgress` is given. */
export interface Progress {
  /** Pieces of work finished, and in all: replications, origins or series. */
  done: number
  total: number
  /** The share of the work finished, which may allow for pieces of different cost. */
  fraction: number
}

/** For pieces that count alike. */
export function progressOf(done: number, total: number): Progress {
  return { done, total, fraction: done / total }
}
