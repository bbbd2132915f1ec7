import { instantiateSync } from '@assemblyscript/loader'
import { EngineError } from '../../errors.js'

// The only file that knows the loader.

export type Imports = Record<string, Record<string, (...values: number[]) => unknown>>

export interface Loaded<Exports> {
  exports: Exports
  memory: WebAssembly.Memory
  readText(address: number): string
}

/** WebAssembly memory never shrinks, so an instance that grew past this is let go. */
export const LARGEST_KEPT_HEAP = 67_108_864

function decode(hex: string): Uint8Array<ArrayBuffer> {
  // Node's own decoder saves a few milliseconds of start-up.
  if (globalThis.Buffer !== undefined) return globalThis.Buffer.from(hex, 'hex')
  const pairs = new Uint16Array(new TextEncoder().encode(hex).buffer)
  const bytes = new Uint8Array(pairs.length)
  for (let i = 0; i < pairs.length; i++) {
    // Both digits at once: a letter has bit 6 set, and is worth 9 more than its low bits.
    const digits = (pairs[i] & 0x0f0f) + 9 * ((pairs[i] >> 6) & 0x0101)
    bytes[i] = (digits << 4) | (digits >> 8)
  }
  return bytes
}

function compile(hex: string): WebAssembly.Module {
  try {
    return new WebAssembly.Module(decode(hex))
  } catch (cause) {
    throw new EngineError(
      'This runtime cannot run WebAssembly with SIMD. Use a newer one, allow WebAssembly, or choose the ' +
        "pure-TypeScript engine: import from 'blendcast/reference', or pass --engine reference.",
      { cause },
    )
  }
}

/** Each call makes a fresh instance. */
export type Loader = <Exports>(imports: Imports) => Loaded<Exports>

/** The module is compiled on first use. */
export function loaderFor(hex: string): Loader {
  let compiled: WebAssembly.Module | undefined
  return <Exports>(imports: Imports) => {
    const { exports } = instantiateSync((compiled ??= compile(hex)), imports)
    return {
      exports: exports as Exports,
      memory: exports.memory as WebAssembly.Memory,
      readText: (address) => exports.__getString(address),
    }
  }
}
