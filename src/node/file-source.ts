import { closeSync, createReadStream, fstatSync, openSync, readSync, statSync } from 'node:fs'
import { isatty } from 'node:tty'
import { InputError } from '../errors.js'
import { LIMITS, checkBytes } from '../io/limits.js'
import { CHUNK_BYTES, sourceOf, type Source } from '../io/source.js'
import { explainFileError } from './file-error.js'

export const STANDARD_STREAM = '-'

/** A file by its path, or standard input for `-`. */
export async function openSource(path: string): Promise<Source> {
  if (path === STANDARD_STREAM) {
    if (isatty(0)) throw new InputError('stdin', 'is a terminal', 'Pipe a file in, or give its path')
    return drain('stdin', process.stdin)
  }
  try {
    const stats = statSync(path)
    if (!stats.isFile()) return await drain(path, createReadStream(path))
    return { name: path, size: stats.size, chunks: () => readChunks(path) }
  } catch (error) {
    throw explainFileError(error, path)
  }
}

/** Whether writing to `output` would replace what `input` reads, through a link or a redirection too. */
export function isSameFile(input: string, output: string): boolean {
  try {
    const read =
      input === STANDARD_STREAM ? fstatSync(0, { bigint: true }) : statSync(input, { bigint: true })
    const written = statSync(output, { bigint: true })
    return read.isFile() && read.dev === written.dev && read.ino === written.ino
  } catch {
    return false
  }
}

function* readChunks(path: string): Iterable<Uint8Array> {
  let descriptor: number | undefined
  try {
    descriptor = openSync(path, 'r')
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES)
    for (;;) {
      const length = readSync(descriptor, chunk)
      if (length === 0) return
      yield chunk.subarray(0, length)
    }
  } catch (error) {
    throw explainFileError(error, path)
  } finally {
    if (descriptor !== undefined) closeSync(descriptor)
  }
}

async function drain(name: string, stream: AsyncIterable<Uint8Array>): Promise<Source> {
  const chunks: Uint8Array[] = []
  let size = 0
  for await (const chunk of stream) {
    chunks.push(chunk)
    size += chunk.length
    checkBytes(size, LIMITS.pipeBytes, name, 'Save it to a file and give the path')
  }
  // Cut anew, so that what is sniffed does not depend on how the pipe delivered it.
  return sourceOf(name, Buffer.concat(chunks))
}
