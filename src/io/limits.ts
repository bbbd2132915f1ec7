import { InputError } from '../errors.js'

const MEGABYTE = 2 ** 20

export const LIMITS = {
  /** CSV, TSV and JSON Lines files, which are read piece by piece. */
  fileBytes: 8192 * MEGABYTE,
  /** A pipe cannot be read twice, so it is held in memory. */
  pipeBytes: 2048 * MEGABYTE,
  /** A JSON document, or a workbook once unpacked. */
  documentBytes: 400 * MEGABYTE,
  lineBytes: 16 * MEGABYTE,
  rows: 100_000_000,
  numbers: 500_000_000,
  /** Different periods, series or forecasters in one column. */
  labels: 10_000_000,
  /** Periods times forecasters. */
  seriesCells: 120_000_000,
} as const

export function checkBytes(bytes: number, limit: number, place: string, fix: string): void {
  if (bytes > limit) throw new InputError(place, `is larger than the limit of ${limit / MEGABYTE} MB`, fix)
}

export function checkCount(count: number, limit: number, noun: string, place: string): void {
  if (count <= limit) return
  const problem = `has more than the limit of ${limit.toLocaleString('en-US')} ${noun}`
  throw new InputError(place, problem, 'Split it, or take a part with --where')
}
