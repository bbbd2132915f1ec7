import { instantiateSync } from '@assemblyscript/loader'
import { EngineError } from '../../errors.js'
import { WASM_BASE64 } from './bytes.generated.js'

// The only file that knows the loader.

export type Imports = Record<string, Record<string, (...values: number[]) => unknown>>

export interface Loaded<Exports> {
  exports: Exports
  memory: WebAssembly.Memory
  readText(address: number): string
}

let compiled: WebAssembly.Module | undefined

function compile(): WebAssembly.Module {
  try {
    const text = atob(WASM_BASE64)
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

/** A fresh instance. The module is compiled on first use. */
export function load<Exports>(imports: Imports): Loaded<Exports> {
  const { exports } = instantiateSync((compiled ??= compile()), imports)
  return {
    exports: exports as Exports,
    memory: exports.memory as WebAssembly.Memory,
    readText: (address) => exports.__getString(address),
  }
}
