import type { ProbabilisticKernels } from '../../reference/probabilistic/index.js'
import { kernelsOf } from '../kernels.js'
import { WASM_HEX } from '../probabilistic.generated.js'

export const wasmProbabilisticKernels = /* @__PURE__ */ kernelsOf<ProbabilisticKernels>(WASM_HEX)
