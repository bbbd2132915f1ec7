import { InputError } from '../errors.js'
import { findMethod } from '../methods/catalogue.js'
import { resolveMethod, type ResolvedMethod } from '../methods/resolve.js'
import { parseSpecText } from '../methods/spec-text.js'
import { checkItems, isRecord, quote } from '../validate.js'

const MOST_CASES = 2000

/** Swept keys with one value each. */
export type Setting = Record<string, unknown>

/** Every combination of the swept values: those that change the world, and those that change the methods. */
export function expandSweep(given: unknown): { worlds: Setting[]; methods: Setting[] } {
  if (!isRecord(given)) throw new InputError('sweep', `must be an object, not ${quote(given)}`)
  const settings = { world: [{}] as Setting[], methods: [{}] as Setting[] }
  for (const [key, list] of Object.entries(given)) {
    const place = `sweep[${quote(key)}]`
    if (!/^(world((\.\w+)|(\[\d+\]))*|methods\.\w+)$/.test(key)) {
      throw new InputError(
        place,
        'is not something to sweep',
        'Write world.forecasters, world.groups[0].bias or methods.window',
      )
    }
    const values = checkItems(list, place, 1, MOST_CASES)
    if (settings.world.length * settings.methods.length * values.length > MOST_CASES) {
      throw new InputError(place, `makes more than ${MOST_CASES} combinations`, 'Sweep fewer values')
    }
    const part = key.startsWith('world') ? 'world' : 'methods'
    settings[part] = settings[part].flatMap((setting) =>
      values.map((value) => ({ ...setting, [key]: value })),
    )
  }
  return { worlds: settings.world, methods: settings.methods }
}

export function sweptWorld(world: unknown, setting: Setting): unknown {
  return Object.entries(setting).reduce(
    (node, [key, value]) => replaced(node, key.match(/\w+/g)?.slice(1) ?? [], value, key),
    world,
  )
}

/** A copy with the value at the path replaced. */
function replaced(node: unknown, [step, ...rest]: string[], value: unknown, key: string): unknown {
  if (step === undefined) return value
  if (Array.isArray(node) && Number(step) < node.length) {
    return node.map((item, i) => (i === Number(step) ? replaced(item, rest, value, key) : item))
  }
  const fields = node ?? {}
  if (!isRecord(fields))
    throw new InputError(`sweep[${quote(key)}]`, `the world has no ${quote(step)} at that place`)
  return {
    ...fields,
    [step]: replaced(Object.hasOwn(fields, step) ? fields[step] : undefined, rest, value, key),
  }
}

/** A swept option goes to each listed method that takes it and does not set it. */
export function sweptMethods(given: unknown[], listed: ResolvedMethod[], setting: Setting): ResolvedMethod[] {
  const specs = given.map((spec) => ({
    ...((typeof spec === 'string' ? parseSpecText(spec, 'methods') : spec) as Setting),
  }))
  for (const [key, value] of Object.entries(setting)) {
    const option = key.slice('methods.'.length)
    const takers = specs.filter(
      (spec) => Object.hasOwn(findMethod(spec.method)?.options ?? {}, option) && spec[option] === undefined,
    )
    if (takers.length === 0)
      throw new InputError(
        `sweep[${quote(key)}]`,
        `no listed method takes ${quote(option)} and leaves it unset`,
      )
    for (const spec of takers) spec[option] = value
  }
  return specs.map((spec, k) => ({
    ...resolveMethod(spec, `sweep of methods[${k}]`),
    label: listed[k].label,
  }))
}
