import type { CombinedSeries, Headings, SkippedSeries } from './combined.js'
import { printable } from './printable.js'

// One document in which NaN is null, written in pieces so that one series at a time need be held.

export const JSON_START = '{"series":['

export function jsonSeries({ id, key, delay, result }: CombinedSeries, { keyNames }: Headings): string {
  const keys = Object.fromEntries(keyNames.map((name, k) => [name, key[k]]))
  return printable(JSON.stringify({ id, keys, delay, ...result }))
}

export function jsonEnd(skipped: readonly SkippedSeries[], warnings: readonly string[]): string {
  return `],${printable(JSON.stringify({ skipped, warnings })).slice(1)}\n`
}
