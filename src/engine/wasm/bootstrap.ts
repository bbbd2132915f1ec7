import type { BootstrapJob } from '../engine.js'
import { runJob } from './combiners.js'

export function bootstrap(table: Float64Array, job: BootstrapJob): Float64Array {
  return runJob((core) => {
    const address = core.exports.createTable(table.length)
    core.takeDoubles('table', table.length).set(table)
    core.exports.runBootstrap(core.lend(job), address)
    return core.takeDoubles('means', job.width * job.resamples).slice()
  })
}
