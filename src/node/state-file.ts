import { InputError } from '../errors.js'
import { LIMITS, checkBytes } from '../io/limits.js'
import type { StoredState } from '../io/state/advance.js'
import { formatState, parseState, type State } from '../io/state/format.js'
import { createAtomicFile } from './atomic-file.js'
import { readStoredText, stampOf, statIfAny } from './stored-file.js'

const SPLIT = 'Divide the series among several states with --where'

export interface StateFile extends StoredState {
  /** Replaces the file in one step, once the new one is whole and on the disk. */
  save(state: State): Promise<void>
  /** Leaves the file as it was. Harmless after `save`. */
  discard(): Promise<void>
}

export async function openStateFile(path: string): Promise<StateFile> {
  const found = await statIfAny(path)
  const saved = found && parseState(await readStoredText(path, found, '--state', SPLIT), path)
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
