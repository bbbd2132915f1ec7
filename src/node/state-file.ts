import type { Stats } from 'node:fs'
import { readFile, stat } from 'node:fs/promises'
import { InputError } from '../errors.js'
import { LIMITS, checkBytes } from '../io/limits.js'
import type { StoredState } from '../io/state/advance.js'
import { formatState, parseState, type State } from '../io/state/format.js'
import { createAtomicFile } from './atomic-file.js'
import { explainFileError } from './file-error.js'

const SPLIT = 'Divide the series among several states with --where'

export interface StateFile extends StoredState {
  /** Replaces the file in one step, once the new one is whole and on the disk. */
  save(state: State): Promise<void>
  /** Leaves the file as it was. Harmless after `save`. */
  discard(): Promise<void>
}

export async function openStateFile(path: string): Promise<StateFile> {
  const found = await statIfAny(path)
  const saved = found && parseState(await readText(path, found), path)
  const draft = await createAtomicFile(path)
  return {
    name: path,
    saved,
    async save(state) {
      let bytes = 0
      for (const piece of formatState(state)) {
        // A larger state could be written, but never read again.
        checkBytes((bytes += Buffer.byteLength(piece)), LIMITS.documentBytes, path, SPLIT)
        await draft.write(piece)
      }
      if (stampOf(await statIfAny(path)) !== stampOf(found)) {
        throw new InputError(path, 'was changed by another run meanwhile', 'Run this one again')
      }
      await draft.close()
    },
    discard: () => draft.discard(),
  }
}

function stampOf(stats: Stats | undefined): string {
  return stats === undefined ? '' : `${stats.ino} ${stats.size} ${stats.mtimeMs}`
}

function statIfAny(path: string): Promise<Stats | undefined> {
  return stat(path).catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ENOENT') return undefined
    throw explainFileError(error, path)
  })
}

async function readText(path: string, stats: Stats): Promise<string> {
  if (!stats.isFile()) throw new InputError(path, 'is not a plain file', 'Give --state the path of a file')
  checkBytes(stats.size, LIMITS.documentBytes, path, SPLIT)
  const bytes = await readFile(path).catch((error: unknown) => {
    throw explainFileError(error, path)
  })
  // An editor may have saved it with a byte-order mark, or as UTF-16.
  const encoding =
    bytes[0] === 0xff || bytes[1] === 0
      ? 'utf-16le'
      : bytes[0] === 0xfe || bytes[0] === 0
        ? 'utf-16be'
        : 'utf-8'
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch {
    throw new InputError(path, 'is not UTF-8 text', 'Save it as UTF-8, or restore an earlier copy')
  }
}
