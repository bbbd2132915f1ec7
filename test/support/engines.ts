import * as wasm from '../../src/index.js'
import * as reference from '../../src/reference.js'

export { reference, wasm }

export const engines = [
  ['wasm', wasm],
  ['reference', reference],
] as const

/** One method's result. */
export function run(api, data, method, options = {}) {
  return api.combine(data, { methods: [method], ...options }).results[0]
}

export const throughJson = (value) => JSON.parse(JSON.stringify(value))
