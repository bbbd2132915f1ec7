import { BlendcastError } from '../../errors.js'
import type { BlockTree, Piece, Stretch } from '../block-tree.js'
import { Tally, tallyLength } from '../tally.js'

/** Few enough to pass as arguments. */
const BYTES_PER_CALL = 8192

/** Base64 of little-endian doubles, which keeps every bit in half the room of decimals. */
export function encodeNumbers(numbers: Float64Array): string {
  const bytes = new Uint8Array(numbers.buffer, numbers.byteOffset, numbers.byteLength)
  let binary = ''
  for (let at = 0; at < bytes.length; at += BYTES_PER_CALL) {
    binary += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + BYTES_PER_CALL))
  }
  return btoa(binary)
}

export function encodedLength(numbers: number): number {
  return 4 * Math.ceil((numbers * Float64Array.BYTES_PER_ELEMENT) / 3)
}

/** Undefined unless the text holds just that many numbers. */
export function decodeNumbers(text: string, length: number): Float64Array | undefined {
  if (text.length !== encodedLength(length)) return undefined
  const numbers = new Float64Array(length)
  const bytes = new Uint8Array(numbers.buffer)
  try {
    const binary = atob(text)
    for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i)
    return binary.length === bytes.length ? numbers : undefined
  } catch {
    return undefined
  }
}

/** Undefined unless the tree lacks that node, and the text could be its tally. */
export function decodePiece(tree: BlockTree, { from, to }: Stretch, text: string): Piece | undefined {
  const { job } = tree.run
  const numbers = decodeNumbers(text, tallyLength(job))
  if (numbers === undefined || !tree.lacks({ from, to })) return undefined
  const tally = new Tally(job, tree.replicationsIn({ from, to }), numbers)
  return tally.isPossible() ? { from, to, tally } : undefined
}

/** SHA-256 of the value's JSON, in hexadecimal. */
export async function checksumOf(value: unknown): Promise<string> {
  if (globalThis.crypto?.subtle === undefined)
    throw new BlendcastError('Checkpoints need Web Crypto, which a page has on https and on localhost only.')
  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(JSON.stringify(value)))
  return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, '0')).join('')
}
