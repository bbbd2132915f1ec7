import { InputError } from '../errors.js'
import type { Condition } from '../io/options.js'
import { check, quote, wholeNumber } from '../validate.js'

export function wholeNumberFlag(flag: string, min: number, max?: number): (typed: string) => number {
  return (typed) => check(wholeNumber(min, max), /^-?\d+$/.test(typed) ? Number(typed) : typed, flag)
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
