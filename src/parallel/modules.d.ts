// Declared here rather than under `paths`, which tsx would follow at run time, to a folder with no worker in it.

/** src/node/threads.ts in Node, and src/parallel/web/threads.ts in the browser build. */
declare module '#threads' {
  /** Undefined when the work should stay on this thread. `count` defaults to the number of cores. */
  export function startThreads(
    count: number | undefined,
    engine: import('../engine/engine.js').EngineName,
  ): Promise<import('./tasks.js').Threads | undefined>
}

/** The text of a script with all that it imports. Only the browser build can resolve this. */
declare module 'script-text:*' {
  const text: string
  export default text
}
