import { InputError } from '../errors.js'
import type { NamedText } from '../simulate/saved/format.js'
import { createAtomicFile, removeDrafts } from './atomic-file.js'
import { readStoredText, stampOf, statIfAny } from './stored-file.js'

interface CheckpointFile {
  earlier: NamedText | undefined
  /** Replaces the file in one step. A signal does not cut it short: the caller handles those. */
  store(text: string): Promise<void>
}

export async function openCheckpointFile(path: string): Promise<CheckpointFile> {
  const found = await statIfAny(path)
  let stamp = stampOf(found)
  let isTidy = found === undefined
  return {
    earlier: found && {
      name: path,
      text: await readStoredText(path, found, '--checkpoint', 'Check the path'),
    },
    async store(text) {
      if (!isTidy) await removeDrafts(path)
      isTidy = true
      const draft = await createAtomicFile(path, [])
      try {
        await draft.write(text)
        const now = await statIfAny(path)
        if (now !== undefined && stampOf(now) !== stamp)
          throw new InputError(
            path,
            'was written by another run meanwhile',
            'Give each run its own checkpoint',
          )
        await draft.close()
        stamp = stampOf(await statIfAny(path))
      } finally {
        await draft.discard()
      }
    },
  }
}
