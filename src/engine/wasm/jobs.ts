import { Core } from './core.js'
import { asTypedError } from './failures.js'

/** WebAssembly memory never shrinks, so an instance that grew past this is let go. */
const LARGEST_KEPT_HEAP = 64 * 2 ** 20

let idle: Core | undefined

/** Runs a job on an empty heap. Whatever it returns must have been copied out. */
export function runJob<Result>(job: (core: Core) => Result): Result {
  const core = idle ?? new Core()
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
