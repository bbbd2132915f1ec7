import * as v from 'valibot'
import { InputError } from '../errors.js'
import { check, checkKeys, oneOf, wholeNumber, type Rule } from '../validate.js'
import type { Condition, ReadOptions } from './options.js'

const text: Rule<string> = { schema: v.string(), expects: 'a string' }
const texts: Rule<string[]> = { schema: v.array(v.string()), expects: 'a list of strings' }
const conditions: Rule<Condition[]> = {
  schema: v.array(v.strictObject({ column: v.string(), value: v.string() })),
  expects: 'a list of { column, value }, both strings',
}

const RULES: Record<keyof ReadOptions, Rule<unknown>> = {
  encoding: text,
  delimiter: text,
  sheet: text,
  headerLine: wholeNumber(1),
  decimal: { ...oneOf('.', ','), expects: '"." or ","' },
  dateOrder: oneOf('dmy', 'mdy', 'ymd'),
  missing: texts,
  time: text,
  actual: text,
  forecaster: text,
  forecast: text,
  series: texts,
  origin: text,
  cutoff: text,
  target: text,
  horizon: text,
  exclude: texts,
  where: conditions,
}

/** For options that have not come through the command's flags. `others` are left to the caller. */
export function checkReadOptions(options: unknown, others: readonly string[]): void {
  const given = checkKeys(options, [...Object.keys(RULES), ...others], 'options')
  for (const [key, rule] of Object.entries(RULES)) if (given[key] !== undefined) check(rule, given[key], key)
  if (given.origin !== undefined && given.cutoff !== undefined)
    throw new InputError('cutoff', 'cannot be given with origin', 'Keep one of them')
}
