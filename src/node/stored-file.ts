import type { Stats } from 'node:fs'
import { readFile, stat } from 'node:fs/promises'
import { InputError } from '../errors.js'
import { LIMITS, checkBytes } from '../io/limits.js'
import { explainFileError } from './file-error.js'

/** Changes when the file is written or replaced. */
export function stampOf(stats: Stats | undefined): string {
  return stats === undefined ? '' : `${stats.ino} ${stats.size} ${stats.mtimeMs}`
}

export function statIfAny(path: string): Promise<Stats | undefined> {
  return stat(path).catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ENOENT') return undefined
    throw explainFileError(error, path)
  })
}

/** A file that blendcast wrote. `taker` is the flag or command that was given it. */
export async function readStoredText(
  path: string,
  stats: Stats,
  taker: string,
  ifTooLarge: string,
): Promise<string> {
  if (!stats.isFile()) throw new InputError(path, 'is not a plain file', `Give ${taker} the path of a file`)
  checkBytes(stats.size, LIMITS.documentBytes, path, ifTooLarge)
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
