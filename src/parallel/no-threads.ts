import type { Threads } from './tasks.js'

/** `#threads` outside Node. */
export function startThreads(_count: number | undefined): Promise<Threads | undefined> {
  return Promise.resolve(undefined)
}
