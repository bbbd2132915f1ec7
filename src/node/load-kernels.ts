import type { EngineName } from '../engine/engine.js'
import type { ModelKernels } from '../engine/reference/models/index.js'

export async function loadKernels(name: EngineName): Promise<ModelKernels> {
  return name === 'reference'
    ? (await import('../engine/reference/models/index.js')).referenceModelKernels
    : (await import('../engine/wasm/models/index.js')).wasmModelKernels
}
