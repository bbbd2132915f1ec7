import type { Report } from './combined.js'
import { printable } from './printable.js'

/** One JSON document, in which NaN is null. */
export function jsonReport(keyNames: readonly string[]): Report {
  let before = '{"series":['
  return {
    add({ id, key, delay, result }) {
      const keys = Object.fromEntries(keyNames.map((name, k) => [name, key[k]]))
      const text = before + printable(JSON.stringify({ id, keys, delay, ...result }))
      before = ','
      return text
    },
    finish: (skipped, warnings) => `],${printable(JSON.stringify({ skipped, warnings })).slice(1)}\n`,
  }
}
