import { instantiateSync } from '@assemblyscript/loader'
import { EngineError } from '../../errors.js'

// The only file that knows the loader.

export type Imports = Record<string, Record<string, (...values: number[]) => unknown>>

export interface Loaded<Exports> {
  exports: Exports
  memory: WebAssembly.Memory
  readText(address: number): string
}

function compile(base64: string): WebAssembly.Module {
  try {
    const text = atob(base64)
    const bytes = new Uint8Array(text.length)
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i)
    return new WebAssembly.Module(bytes)
  } catch (cause) {
    throw new EngineError(
      'This runtime cannot run WebAssembly with SIMD. Use a newer one, allow WebAssembly, or choose the ' +
        "pure-TypeScript engine: import from 'blendcast/reference', or pass --engine reference.",
      { cause },
    )
  }
}

/** Each call of the result makes a fresh instance. The module is compiled on first use. */
export function loaderFor(base64: string): <Exports>(imports: Imports) => Loaded<Exports> {
  let compiled: WebAssembly.Module | undefined
  return <Exports>(imports: Imports) => {
    const { exports } = instantiateSync((compiled ??= compile(base64)), imports)
    return {
      exports: exports as Exports,
      memory: exports.memory as WebAssembly.Memory,
      readText: (address) => exports.__getString(address),
    }
  }
}
