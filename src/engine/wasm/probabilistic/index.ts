import type { ProbabilisticKernels } from '../../reference/probabilistic/index.js'
import { kernelsOf } from '../kernels.js'
import { WASM_BASE64 } from '../probabilistic.generated.js'

export const wasmProbabilisticKernels = /* @__PURE__ */ kernelsOf<ProbabilisticKernels>(WASM_BASE64)
