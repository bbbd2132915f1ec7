import { wasmCombining as core } from '../engine/wasm/index.js'
import { wasmProbabilisticKernels as kernels } from '../engine/wasm/probabilistic/index.js'
import { bindCombineDistributions } from './backtest/combine-distributions.js'
import { bindCombineQuantiles } from './backtest/combine-quantiles.js'

export * from './shared-api.js'

/** Combines quantile forecasts in real time, and scores the methods and the models. */
export const combineQuantiles = /* @__PURE__ */ bindCombineQuantiles({ core, kernels })

/** The same for whole distributions, and for the probabilities of events. */
export const combineDistributions = /* @__PURE__ */ bindCombineDistributions({ core, kernels })
