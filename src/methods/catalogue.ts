import { coreMethods } from './core.js'
import type { Method, MethodOption, MethodsOption, Option, Preset, Tag, ValueOption } from './define.js'
import { fittedMethods } from './fitted.js'
import { GUIDES } from './guide.js'
import { learnedMethods } from './learned.js'
import { onlineMethods } from './online.js'
import { surveyMethods } from './surveys.js'

export const catalogue = [
  ...coreMethods,
  ...fittedMethods,
  ...onlineMethods,
  ...learnedMethods,
  ...surveyMethods,
] as const

type Entry = (typeof catalogue)[number]
type KernelEntry = Exclude<Entry, { expand: unknown }>
type OptionsOf<Name> = Extract<Entry, { name: Name }>['options']

export type MethodName = Entry['name']

type Given<O> = O extends MethodOption
  ? MethodSpec | string
  : O extends MethodsOption
    ? readonly (MethodSpec | string)[]
    : O extends ValueOption<infer T>
      ? T
      : never

type SpecOf<Name> = { method: Name } & {
  -readonly [Key in keyof OptionsOf<Name>]?: Given<OptionsOf<Name>[Key]>
}

/** A method and its options, as plain JSON. */
export type MethodSpec = { [Name in MethodName]: SpecOf<Name> }[MethodName]

type Planned<O> = O extends MethodOption
  ? Plan
  : O extends MethodsOption
    ? readonly Plan[]
    : O extends ValueOption<infer T>
      ? O extends { default: T }
        ? T
        : T | undefined
      : never

export type PlannedOptions<Own> = { readonly [Key in keyof Own]: Planned<Own[Key]> }

export type PlanOf<Name> = { readonly method: Name } & PlannedOptions<OptionsOf<Name>>

/** A spec as the engines take it: checked, with presets expanded and every default filled in. */
export type Plan = { [Name in KernelEntry['name']]: PlanOf<Name> }[KernelEntry['name']]

export type PlanOfFamily<Family extends readonly { name: string }[]> = Extract<
  Plan,
  { method: Family[number]['name'] }
>

export function findMethod(name: unknown): Method | Preset | undefined {
  return catalogue.find((entry) => entry.name === name)
}

export interface OptionInfo {
  description: string
  /** What values it takes, in words. */
  accepts: string
  default: string | number | boolean | string[] | null
  /** What leaving it out means, when it has no default. */
  otherwise?: string
  /** It applies only while these other options have one of the listed values. */
  only?: Record<string, string[]>
  insteadOf?: string
}

export interface MethodInfo {
  name: MethodName
  description: string
  source: string
  formula: string
  /** For each row, unless it says otherwise. */
  cost: string
  /** When to use it. */
  use: string
  tags: Tag[]
  options: Record<string, OptionInfo>
}

function describeOption(option: Option): OptionInfo {
  const { description, otherwise, only, insteadOf } = option
  const accepts =
    'rule' in option ? option.rule.expects : option.holds === 'method' ? 'a method' : 'a list of methods'
  // Through JSON, for a copy of the caller's own with the unset keys dropped.
  const info = { description, accepts, default: option.default ?? null, otherwise, only, insteadOf }
  return JSON.parse(JSON.stringify(info)) as OptionInfo
}

/** Every method with its options. */
export function listMethods(): MethodInfo[] {
  return catalogue.map(({ name, description, source, tags, options }) => ({
    name,
    description,
    source,
    formula: GUIDES[name][0],
    cost: GUIDES[name][1],
    use: GUIDES[name][2],
    tags: [...tags],
    options: Object.fromEntries(
      Object.entries<Option>(options).map(([key, option]) => [key, describeOption(option)]),
    ),
  }))
}
