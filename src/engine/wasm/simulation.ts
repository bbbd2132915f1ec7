import { clustersIn, type Block, type BlockTotals, type SimulationJob } from '../engine.js'
import type { HeapExports } from './core.js'
import { jobsOn } from './jobs.js'
import { loaderFor } from './load.js'
import { WASM_HEX } from './simulation.generated.js'

/** The functions of assembly/simulate/index.ts. */
interface SimulationExports extends HeapExports {
  runSimulation(job: number, first: number, count: number): void
}

const runJob = /* @__PURE__ */ jobsOn<SimulationExports>(/* @__PURE__ */ loaderFor(WASM_HEX))

export function simulate(job: SimulationJob, block: Block): BlockTotals {
  return runJob((core) => {
    core.exports.runSimulation(core.lend(job), block.first, block.count)
    const methods = job.plans.length
    const { periods } = job.world
    const take = (name: string, length: number): Float64Array => core.takeDoubles(name, length).slice()
    return {
      clusterLosses: take('clusterLosses', clustersIn(job, block) * job.spans.length * methods),
      errors: take('errors', methods * periods),
      squaredErrors: take('squaredErrors', methods * periods),
      wins: take('wins', methods * methods),
      pairWins: take('pairWins', job.pairs.length * periods),
    }
  })
}
