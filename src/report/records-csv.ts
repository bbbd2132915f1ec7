import { textCell } from './csv.js'

function cell(value: unknown): string {
  if (typeof value === 'number') return Number.isFinite(value) ? String(value) : ''
  if (value === undefined || value === null) return ''
  return textCell(typeof value === 'string' ? value : JSON.stringify(value))
}

/** A column for each key that any record has, in the order first met. */
export function recordsCsv(records: readonly Record<string, unknown>[]): string {
  const keys = [...new Set(records.flatMap(Object.keys))]
  return [keys, ...records.map((record) => keys.map((key) => record[key]))]
    .map((row) => `${row.map(cell).join(',')}\n`)
    .join('')
}
