import type { LabelColumn } from './storage.js'

/** Gives the records that have a label, in the file's order. A counting sort, so linear in the records. */
export function groupRecords({ codes, texts }: LabelColumn): (code: number) => Int32Array {
  const starts = new Int32Array(texts.length + 1)
  for (let record = 0; record < codes.length; record++) starts[codes.at(record) + 1]++
  for (let code = 0; code < texts.length; code++) starts[code + 1] += starts[code]
  const next = starts.slice()
  const sorted = new Int32Array(codes.length)
  for (let record = 0; record < codes.length; record++) sorted[next[codes.at(record)]++] = record
  return (code) => sorted.subarray(starts[code], starts[code + 1])
}

/** Splits records by a label of their own, in the natural order of the labels. */
export function splitRecords(
  records: Int32Array,
  labelOf: (record: number) => string,
): [string, Int32Array][] {
  const groups = new Map<string, number[]>()
  for (const record of records) {
    const label = labelOf(record)
    const group = groups.get(label)
    if (group === undefined) groups.set(label, [record])
    else group.push(record)
  }
  return [...groups]
    .sort(([a], [b]) => compareNaturally(a, b))
    .map(([label, group]) => [label, Int32Array.from(group)])
}

/** 2 before 10, and the same in every locale. */
export function compareNaturally(a: string, b: string): number {
  const [x, y] = [+a, +b]
  if (Number.isNaN(x) !== Number.isNaN(y)) return Number.isNaN(x) ? 1 : -1
  if (x < y || x > y) return x - y
  const [first, second] = [a, b].map((text) =>
    text.toLowerCase().replace(/\d+/g, (run) => run.padStart(16, '0')),
  )
  return first < second || (first === second && a < b) ? -1 : a === b ? 0 : 1
}
