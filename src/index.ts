import {
  bindCombine,
  bindCreateCombiner,
  bindModelConfidenceSet,
  bindRestoreCombiner,
  bindSamplePanel,
  bindSimulate,
} from './api.js'
import { wasmCombining, wasmEngine } from './engine/wasm/index.js'

export * from './shared-api.js'

/** Runs methods over a history in real time, and scores them against the mean. */
export const combine = /* @__PURE__ */ bindCombine(wasmCombining)

/** Starts a method that learns a row at a time. */
export const createCombiner = /* @__PURE__ */ bindCreateCombiner(wasmCombining)

/** Resumes a combiner from its parsed JSON. */
export const restoreCombiner = /* @__PURE__ */ bindRestoreCombiner(wasmCombining)

/** Runs methods on many simulated panels, and reports their scores with standard errors. */
export const simulate = /* @__PURE__ */ bindSimulate(wasmEngine)

/** One replication of a simulated world, exactly as `simulate` sees it. */
export const samplePanel = /* @__PURE__ */ bindSamplePanel(wasmEngine)

/** The models that cannot be told from the best, given a table of their losses. */
export const modelConfidenceSet = /* @__PURE__ */ bindModelConfidenceSet(wasmCombining)
