import type { Engine, EngineName } from './engine.js'

/** Loads only the engine that is asked for. */
export async function loadEngine(name: EngineName): Promise<Engine> {
  return name === 'reference'
    ? (await import('./reference/index.js')).referenceEngine
    : (await import('./wasm/index.js')).wasmEngine
}
