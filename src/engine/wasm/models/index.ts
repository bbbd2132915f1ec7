import type { ModelKernels } from '../../reference/models/index.js'
import { kernelsOf } from '../kernels.js'
import { WASM_BASE64 } from '../models.generated.js'

export const wasmModelKernels = /* @__PURE__ */ kernelsOf<ModelKernels>(WASM_BASE64)
