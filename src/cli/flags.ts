import { Option } from 'commander'
import { InputError } from '../errors.js'
import { intervalLevel } from '../evaluate/error-intervals.js'
import type { Condition } from '../io/options.js'
import { check, quote, wholeNumber } from '../validate.js'

const MOST_THREADS = 1024

export function wholeNumberFlag(flag: string, min: number, max?: number): (typed: string) => number {
  return (typed) => check(wholeNumber(min, max), /^-?\d+$/.test(typed) ? Number(typed) : typed, flag)
}

/** What is no number stays text, for the message to quote. */
export function numberOrText(typed: string): number | string {
  return Number.isNaN(Number(typed)) ? typed : Number(typed)
}

/** For a flag that may be given several times. */
export function repeated(typed: string, earlier: string[] = []): string[] {
  return [...earlier, typed]
}

export function conditions(typed: string, earlier: Condition[] = []): Condition[] {
  const equals = typed.indexOf('=')
  if (equals < 0) throw new InputError('--where', `${quote(typed)} has no value`, 'Write it as COLUMN=VALUE')
  return [...earlier, { column: typed.slice(0, equals).trim(), value: typed.slice(equals + 1) }]
}

export function decimalMark(typed: string): '.' | ',' {
  if (typed === 'point' || typed === '.') return '.'
  if (typed === 'comma' || typed === ',') return ','
  throw new InputError('--decimal', `must be point or comma, not ${quote(typed)}`)
}

export const REPORT_FLAG = [
  '--report <FILE.html>',
  'also write the answer with charts, as one page that works offline',
] as const

export const LEVEL_FLAG = [
  '--level <PERCENT>',
  "add intervals, such as 80 or 95, from each method's real-time errors; repeatable",
  (typed: string, earlier: number[] = []): number[] => [
    ...earlier,
    check(intervalLevel, numberOrText(typed), '--level'),
  ],
] as const

export const THREADS_FLAG = [
  '--threads <N>',
  'default: up to all cores; the results do not depend on it',
  wholeNumberFlag('--threads', 1, MOST_THREADS),
] as const

export function engineOption(): Option {
  return new Option('--engine <NAME>', 'what computes').choices(['wasm', 'reference']).default('wasm')
}
