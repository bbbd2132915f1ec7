import type { ModelKernels } from '../../reference/models/index.js'
import { kernelsOf } from '../kernels.js'
import { WASM_HEX } from '../models.generated.js'

export const wasmModelKernels = /* @__PURE__ */ kernelsOf<ModelKernels>(WASM_HEX)
