import { WASM_HEX } from './core.generated.js'
import type { HeapExports } from './core.js'
import { jobsOn } from './jobs.js'
import { loaderFor } from './load.js'

/** The functions of assembly/index.ts. Objects are addresses; plans come from `Core.lend`. */
export interface CombinerExports extends HeapExports {
  createPanel(rows: number, width: number, cells: number): number
  runBacktest(job: number, panel: number): void
  createTable(cells: number): number
  runBootstrap(job: number, table: number): void
  createStream(plan: number, width: number): number
  streamPredict(stream: number): number
  streamUpdate(stream: number, actual: number): void
  streamExplain(stream: number): void
  streamVisit(stream: number): void
}

export const loadCombiners = /* @__PURE__ */ loaderFor(WASM_HEX)
export const runJob = /* @__PURE__ */ jobsOn<CombinerExports>(loadCombiners)
