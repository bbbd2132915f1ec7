import leven from 'leven'
import * as v from 'valibot'
import { InputError } from './errors.js'

const LONGEST_QUOTE = 60

/** A check on one value, with the words for what it accepts. */
export interface Rule<T> {
  readonly schema: v.GenericSchema<T>
  readonly expects: string
}

export function wholeNumber(min: number, max: number = 2 ** 31 - 1): Rule<number> {
  return {
    schema: v.pipe(v.number(), v.integer(), v.minValue(min), v.maxValue(max)),
    expects: max === 2 ** 31 - 1 ? `a whole number, ${min} or more` : `a whole number from ${min} to ${max}`,
  }
}

type Bounds = ({ min: number } | { above: number } | object) & ({ max: number } | { below: number } | object)

/** Any number that the engines can square and sum. */
export const LARGEST_VALUE = 1e100

export function realNumber(bounds: Bounds = {}): Rule<number> {
  const limits = bounds as { min?: number; above?: number; max?: number; below?: number }
  const { min = -LARGEST_VALUE, above = -Infinity, max = LARGEST_VALUE, below = Infinity } = limits
  const words = { min: 'at least', above: 'above', max: 'at most', below: 'below' }
  const range = Object.entries(limits).map(([kind, limit]) => `${words[kind as keyof typeof words]} ${limit}`)
  return {
    schema: v.pipe(v.number(), v.minValue(min), v.gtValue(above), v.maxValue(max), v.ltValue(below)),
    expects: `a number ${range.join(' and ')}`.trim(),
  }
}

export function oneOf<const T extends string>(...choices: T[]): Rule<T> {
  return { schema: v.picklist(choices), expects: listOf(choices, 'or') }
}

export function either<A, B>(first: Rule<A>, second: Rule<B>): Rule<A | B> {
  return { schema: v.union([first.schema, second.schema]), expects: `${first.expects}, or ${second.expects}` }
}

export const trueOrFalse: Rule<boolean> = { schema: v.boolean(), expects: 'true or false' }

function mustBe(wanted: string, value: unknown, found = quote(value)): string {
  return `must be ${wanted}, ${value === undefined ? 'but is missing' : `not ${found}`}`
}

export function check<T>(rule: Rule<T>, value: unknown, place: string): T {
  if (v.is(rule.schema, value)) return value as T
  throw new InputError(place, mustBe(rule.expects, value))
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value)
}

/** An object with no keys but these. `noun` is what the message calls a key. */
export function checkKeys(
  value: unknown,
  keys: readonly string[],
  place: string,
  noun: string = 'option',
): Record<string, unknown> {
  if (!isRecord(value)) throw new InputError(place, mustBe('an object', value))
  const unknown = Object.keys(value).find((key) => !keys.includes(key) && value[key] !== undefined)
  if (unknown === undefined) return value
  const known = keys.length === 0 ? `It takes no ${noun}s` : `The ${noun}s are ${listOf(keys, 'and')}`
  throw new InputError(place, `unknown ${noun} ${quote(unknown)}`, suggest(unknown, keys) ?? known)
}

/** A list of `min` to `max` items, with any holes filled by undefined. */
export function checkItems(value: unknown, place: string, min: number, max: number): unknown[] {
  if (Array.isArray(value) && value.length >= min && value.length <= max) return Array.from(value)
  const found = Array.isArray(value) ? `a list of ${value.length}` : quote(value)
  throw new InputError(
    place,
    mustBe(`a list of ${min === max ? min : `${min} to ${max}`} items`, value, found),
  )
}

/** "Did you mean ...?", if any name is close. */
export function suggest(typed: string, names: readonly string[]): string | undefined {
  const wanted = typed.slice(0, LONGEST_QUOTE).toLowerCase()
  const [nearest] = names
    .map((name) => ({ name, distance: leven(wanted, name.slice(0, LONGEST_QUOTE).toLowerCase()) }))
    // A swap of two letters costs as much as two lost letters, and is the likelier slip.
    .sort(
      (a, b) =>
        a.distance - b.distance ||
        Math.abs(a.name.length - typed.length) - Math.abs(b.name.length - typed.length),
    )
  const isClose = nearest !== undefined && nearest.distance <= Math.min(2, wanted.length / 3)
  return isClose ? `Did you mean ${quote(nearest.name)}?` : undefined
}

/** Any value as a short phrase for a message. */
export function quote(value: unknown): string {
  if (typeof value === 'string') {
    return JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value)
  }
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return 'a list'
  if (typeof value === 'function') return 'a function'
  return typeof value === 'object' && value !== null ? 'an object' : String(value)
}

export function listOf(items: readonly string[], conjunction: string): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`
}
