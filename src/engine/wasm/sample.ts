import type { Sample, SampleJob } from '../engine.js'
import type { HeapExports } from './core.js'
import { jobsOn } from './jobs.js'
import { loaderFor } from './load.js'
import { WASM_HEX } from './sample.generated.js'

/** The functions of assembly/drivers/sample.ts. */
interface SampleExports extends HeapExports {
  runSample(job: number): void
}

const runJob = /* @__PURE__ */ jobsOn<SampleExports>(/* @__PURE__ */ loaderFor(WASM_HEX))

export function sample(job: SampleJob): Sample {
  return runJob((core) => {
    core.exports.runSample(core.lend(job))
    const { periods, forecasters } = job.world
    const starts = core.takeIntegers('starts', periods + 1).slice()
    const cells = starts[periods]
    return {
      starts,
      actual: core.takeDoubles('actual', periods).slice(),
      forecasts: core.takeDoubles('forecasts', cells).slice(),
      columns: cells === periods * forecasters ? null : core.takeIntegers('columns', cells).slice(),
    }
  })
}
