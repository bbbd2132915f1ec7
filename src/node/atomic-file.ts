import { rmSync, statSync } from 'node:fs'
import { open, readdir, realpath, rename, rm, stat } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { explainFileError } from './file-error.js'
import { STANDARD_STREAM } from './file-source.js'
import type { Sink } from './sink.js'

export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

export interface AtomicFile extends Sink {
  /** Leaves the path as it was. Harmless after `close`. */
  discard(): Promise<void>
}

/**
 * Writes beside the path and renames at the end, so that the path holds the old file or the whole new one.
 * The libraries for this take the content in one piece, which output of gigabytes cannot be.
 * The `signals` remove the draft and end the process; a caller that handles them itself gives none.
 */
export async function createAtomicFile(
  path: string,
  signals: readonly NodeJS.Signals[] = STOP_SIGNALS,
): Promise<AtomicFile> {
  const explained = (error: unknown): never => {
    throw explainFileError(error, path)
  }
  const target = await realpath(path).catch(() => path)
  const existing = await stat(target).catch(() => undefined)
  // A device or a pipe cannot be replaced, and must not be.
  const isReplaceable = existing === undefined || existing.isFile()
  // Not named by the process id, which recurs in a container and would meet the draft of a killed run.
  const draft = isReplaceable ? `${target}.${crypto.randomUUID().slice(0, 8)}.tmp` : undefined
  const file = await open(draft ?? target, draft === undefined ? 'w' : 'wx', existing?.mode).catch(explained)
  const removeDraft = (): void => {
    for (const signal of signals) process.off(signal, onSignal)
    if (draft !== undefined) rmSync(draft, { force: true })
  }
  const onSignal = (signal: NodeJS.Signals): void => {
    removeDraft()
    process.kill(process.pid, signal)
  }
  for (const signal of signals) process.on(signal, onSignal)
  return {
    write: (text) => file.writeFile(text),
    async close() {
      if (draft !== undefined) await file.sync()
      await file.close()
      if (draft !== undefined) await rename(draft, target).catch(explained)
      removeDraft()
    },
    async discard() {
      await file.close()
      removeDraft()
    },
  }
}

export async function writeAtomically(path: string, text: string): Promise<void> {
  const file = await createAtomicFile(path)
  try {
    await file.write(text)
    await file.close()
  } finally {
    await file.discard()
  }
}

/** Removes the drafts of a file that killed processes left behind. */
export async function removeDrafts(path: string): Promise<void> {
  const target = await realpath(path).catch(() => path)
  for (const name of await readdir(dirname(target)).catch(() => [])) {
    if (/^(.*)\.[\da-f]{8}\.tmp$/.exec(name)?.[1] === basename(target))
      await rm(join(dirname(target), name), { force: true })
  }
}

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
