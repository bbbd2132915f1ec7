/** The bytes of a file, which can be gone through more than once. */
export interface Source {
  /** What messages call it. */
  readonly name: string
  readonly size: number
  /** A chunk may be overwritten by the next. */
  chunks(): Iterable<Uint8Array>
}

/** Small enough that the strings cut from a chunk die young. */
export const CHUNK_BYTES = 2 ** 16

export function sourceOf(name: string, content: string | Uint8Array): Source {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content
  return {
    name,
    size: bytes.length,
    *chunks() {
      for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES)
    },
  }
}

/** A copy of at most `count` first bytes. */
export function firstBytes(source: Source, count: number): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(Math.min(count, source.size))
  let filled = 0
  for (const chunk of source.chunks()) {
    bytes.set(chunk.subarray(0, bytes.length - filled), filled)
    filled += chunk.length
    if (filled >= bytes.length) break
  }
  return bytes
}
