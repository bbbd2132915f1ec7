import { asTypedError, throwForAbort } from './failures.js'
import { LARGEST_KEPT_HEAP, loaderFor, type Loaded } from './load.js'

type Exports = Record<string, (...values: number[]) => number>

/**
 * The pure functions of a module of its own, each from numbers and arrays to one array. Inside, an
 * array is a `Numbers` (assembly/numbers.ts). Each call starts on an empty heap, and nothing outlives it.
 */
export function kernelsOf<Kernels extends object>(hex: string): Kernels {
  const load = loaderFor(hex)
  let idle: Loaded<Exports> | undefined

  const call = (name: string, given: (number | boolean | Float64Array)[]): Float64Array => {
    const loaded: Loaded<Exports> =
      idle ??
      load({ env: { abort: (message) => throwForAbort(message === 0 ? '' : loaded.readText(message)) } })
    const { exports, memory } = loaded
    const viewOf = (numbers: number): Float64Array =>
      new Float64Array(memory.buffer, exports.addressOf(numbers) >>> 0, exports.lengthOf(numbers))
    idle = undefined
    try {
      exports.emptyHeap()
      const values = given.map((value) => {
        if (typeof value !== 'object') return Number(value)
        const numbers = exports.createNumbers(value.length)
        viewOf(numbers).set(value)
        return numbers
      })
      const result = viewOf(exports[name](...values)).slice()
      if (exports.heapTop() >>> 0 <= LARGEST_KEPT_HEAP) idle = loaded
      return result
    } catch (error) {
      throw asTypedError(error)
    }
  }
  // `then` is left out, or awaiting these kernels would call it.
  return new Proxy({} as Kernels, {
    get: (_, name) =>
      typeof name !== 'string' || name === 'then'
        ? undefined
        : (...given: Float64Array[]) => call(name, given),
  })
}
