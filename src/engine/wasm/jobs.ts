import { Core, type HeapExports } from './core.js'
import { asTypedError } from './failures.js'
import { LARGEST_KEPT_HEAP, type Loader } from './load.js'

/** Runs a job on an empty heap. Whatever it returns must have been copied out. */
type JobRunner<Exports extends HeapExports> = <Result>(job: (core: Core<Exports>) => Result) => Result

export function jobsOn<Exports extends HeapExports>(load: Loader): JobRunner<Exports> {
  let idle: Core<Exports> | undefined
  return (job) => {
    const core = idle ?? new Core<Exports>(load)
    idle = undefined
    try {
      core.empty()
      const result = job(core)
      if (core.heapBytes <= LARGEST_KEPT_HEAP) idle = core
      return result
    } catch (error) {
      throw asTypedError(error)
    }
  }
}
