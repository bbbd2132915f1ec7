import { InputError } from '../errors.js'
import { check, checkItems, checkKeys, isRecord, listOf, quote, suggest } from '../validate.js'
import { catalogue, findMethod, type MethodSpec, type Plan } from './catalogue.js'
import type { Method, Option, Preset, Tag } from './define.js'
import { formatSpec, parseSpecText } from './spec-text.js'

const DEEPEST_NESTING = 8
const MOST_METHODS = 1000
/** The constant of Miller, Clemen and Winkler (1992). */
const GEOMETRIC_DISCOUNT = 1 / 1.1

type Settings = Record<string, unknown>

export interface ResolvedMethod {
  /** The spec as typed, or in that form if it was an object. */
  label: string
  /** With the defaults that apply written out, so that it means the same in any later release. */
  spec: MethodSpec
  plan: Plan
}

export function resolveMethod(given: unknown, place: string = 'method'): ResolvedMethod {
  const spec = complete(given, typeof given === 'string' ? `${place} ${quote(given)}` : place, 0)
  return { label: formatSpec(given), spec: spec as MethodSpec, plan: compile(spec) as unknown as Plan }
}

export function resolveMethods(given: unknown, place: string = 'methods'): ResolvedMethod[] {
  return checkItems(given, place, 1, MOST_METHODS).map((spec, k) =>
    resolveMethod(spec, typeof spec === 'string' ? 'method' : `${place}[${k}]`),
  )
}

/** Whether the plan, or any method inside it, has the tag. */
export function hasTag(plan: Plan, tag: Tag): boolean {
  if (findMethod(plan.method)?.tags.includes(tag)) return true
  // The top of a stack is given full rows, and so never imputes.
  const inner: unknown[] =
    plan.method === 'stack' && tag === 'imputes' ? [...plan.methods] : Object.values(plan).flat()
  return inner.some((value) => isRecord(value) && hasTag(value as unknown as Plan, tag))
}

/** The spec with each preset that may change written out as it is now; undefined if it has none. */
export function pinned(spec: MethodSpec): MethodSpec | undefined {
  let hasChanged = false
  const pin = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(pin)
    if (!isRecord(value)) return value
    const entry = entryFor(value.method, 'method')
    if (!('expand' in entry && entry.mayChange))
      return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, pin(inner)]))
    hasChanged = true
    return pin(complete(entry.expand(value), entry.name, 0))
  }
  const written = pin(spec) as MethodSpec
  return hasChanged ? written : undefined
}

function entryFor(name: unknown, place: string): Method | Preset {
  const entry = findMethod(name)
  if (entry !== undefined) return entry
  const names = catalogue.map((known) => known.name)
  const isList = typeof name === 'string' && name.includes(',')
  const fix = isList
    ? 'Give each method on its own, and options as name:key=value'
    : ((typeof name === 'string' ? suggest(name, names) : undefined) ??
      `The methods are ${listOf(names, 'and')}`)
  throw new InputError(place, name === undefined ? 'names no method' : `unknown method ${quote(name)}`, fix)
}

function complete(given: unknown, place: string, depth: number): Settings {
  if (depth > DEEPEST_NESTING) throw new InputError(place, `methods nest more than ${DEEPEST_NESTING} deep`)
  const parsed = typeof given === 'string' ? parseSpecText(given, place) : given
  if (!isRecord(parsed)) {
    throw new InputError(
      place,
      `must be a method, not ${quote(parsed)}`,
      "Write 'after' or { method: 'after' }",
    )
  }
  const { method, ...rest } = parsed
  const { name, options } = entryFor(method, place)
  const settings = checkKeys(rest, Object.keys(options), place)
  const spec: Settings = { method: name }
  // An option's conditions name only options listed before it.
  for (const [key, option] of Object.entries(options)) {
    const obstacle = obstacleTo(option, spec)
    const value = settings[key] === undefined ? option.default : settings[key]
    if (obstacle !== undefined && settings[key] !== undefined)
      throw new InputError(`${place}, option ${key}`, obstacle)
    if (obstacle === undefined && value !== undefined) {
      spec[key] = completeOption(option, value, `${place}, option ${key}`, depth)
    }
  }
  return spec
}

function obstacleTo(option: Option, spec: Settings): string | undefined {
  if (option.insteadOf !== undefined && option.insteadOf in spec)
    return `cannot be given with ${option.insteadOf}`
  const unmet = Object.entries(option.only ?? {}).find(([key, values]) => !values.includes(String(spec[key])))
  return unmet && `applies only when ${unmet[0]} is ${listOf(unmet[1], 'or')}`
}

function completeOption(option: Option, value: unknown, place: string, depth: number): unknown {
  if ('rule' in option) return check(option.rule, value, place)
  if (option.holds === 'method') return complete(value, place, depth + 1)
  return checkItems(value, place, 1, MOST_METHODS).map((inner, k) =>
    complete(inner, `${place}[${k}]`, depth + 1),
  )
}

function compile(spec: Settings): Settings {
  const entry = entryFor(spec.method, 'method')
  const other = 'expand' in entry ? entry.expand(spec) : entry.alias?.(spec)
  if (other !== undefined) return compile(complete(other, entry.name, 0))
  const ignored = entry.ignores?.(spec) ?? []
  const plan: Settings = { method: entry.name }
  for (const [key, option] of Object.entries(entry.options)) {
    if ('rule' in option) plan[key] = (ignored.includes(key) ? undefined : spec[key]) ?? option.default
    else if (option.holds === 'method') plan[key] = compile(spec[key] as Settings)
    else plan[key] = (spec[key] as Settings[]).map(compile)
  }
  if (plan.discount === 'linear') return { ...plan, discount: 'power', discountPower: 1 }
  return plan.discount === 'geometric' ? { ...plan, discount: GEOMETRIC_DISCOUNT } : plan
}
