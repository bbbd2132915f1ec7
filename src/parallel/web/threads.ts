import type { EngineName } from '../../engine/engine.js'
import type { Threads } from '../tasks.js'
import { WorkerLine } from './worker-line.js'

/** Long enough to serve the next move of a slider with workers that have warmed up. */
const KEEP_IDLE_MS = 5000

/**
 * A worker's script travels as text inside the library and starts from a blob. A file of its own would
 * need the bundler's help, and could not be started from another origin.
 */
const SCRIPTS: Record<EngineName, () => Promise<{ default: string }>> = {
  wasm: () => import('script-text:./wasm-worker.ts'),
  reference: () => import('script-text:./reference-worker.ts'),
}

/** Each with the timer that will stop it. */
const idle: Record<EngineName, Map<WorkerLine, ReturnType<typeof setTimeout>>> = {
  wasm: new Map(),
  reference: new Map(),
}
let hasWarned = false

function release(engine: EngineName, line: WorkerLine): void {
  if (!line.isIdle) return line.stop()
  const stop = (): void => {
    idle[engine].delete(line)
    line.stop()
  }
  idle[engine].set(line, setTimeout(stop, KEEP_IDLE_MS))
}

function takeIdle(engine: EngineName, count: number): WorkerLine[] {
  return [...idle[engine]].slice(0, count).map(([line, timer]) => {
    clearTimeout(timer)
    idle[engine].delete(line)
    return line
  })
}

async function startLines(engine: EngineName, count: number): Promise<WorkerLine[]> {
  const { default: script } = await SCRIPTS[engine]()
  const url = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }))
  const lines = takeIdle(engine, count)
  try {
    while (lines.length < count) lines.push(new WorkerLine(url))
    await Promise.all(lines.map(({ ready }) => ready))
    return lines
  } catch (error) {
    for (const line of lines) line.stop()
    throw error
  } finally {
    URL.revokeObjectURL(url)
  }
}

function announceFallback(error: unknown): undefined {
  if (hasWarned) return
  hasWarned = true
  console.warn(
    `blendcast cannot start Web Workers (${error instanceof Error ? error.message : String(error)}), so simulate ` +
      'runs on this thread, with the same results. A Content-Security-Policy must allow "worker-src blob:". ' +
      'Pass threads: 1 to choose this thread without a warning.',
  )
}

/** `#threads` outside Node. Even on one core a worker is worth having, as it leaves the page free. */
export async function startThreads(
  count: number | undefined,
  engine: EngineName,
): Promise<Threads | undefined> {
  const cores = globalThis.navigator?.hardwareConcurrency || 1
  const lines = await startLines(engine, count ?? cores).catch(announceFallback)
  return (
    lines && {
      count: lines.length,
      send: (request) =>
        lines.reduce((shortest, line) => (line.length < shortest.length ? line : shortest)).send(request),
      close: async () => lines.splice(0).forEach((line) => release(engine, line)),
    }
  )
}
