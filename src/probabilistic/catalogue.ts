import * as v from 'valibot'
import { InputError } from '../errors.js'
import { option, optional, type ValueOption } from '../methods/define.js'
import { formatSpec, parseSpecText } from '../methods/spec-text.js'
import {
  check,
  checkItems,
  checkKeys,
  isRecord,
  listOf,
  oneOf,
  quote,
  realNumber,
  suggest,
  trueOrFalse,
  wholeNumber,
  type Rule,
} from '../validate.js'

const byModel: Rule<Readonly<Record<string, number>>> = {
  schema: v.custom(
    (value) =>
      isRecord(value) && Object.values(value).every((weight) => v.is(realNumber({ min: 0 }).schema, weight)),
  ),
  expects: 'an object with a weight of 0 or more for each model, in a spec written as JSON',
}
const weights = optional(byModel, { description: 'By model; one left out gets none. Default: equal.' })
const discount = option(realNumber({ above: 0, max: 1 }), 1, {
  description: 'What each round leaves of the record so far.',
})

const CATALOGUE = {
  online: {
    description: 'Averages quantiles, with weights learned from pinball loss by AdaHedge.',
    options: {
      by: option(oneOf('all', 'level'), 'all', {
        description: 'One set of weights, learned on CRPS, or one for each level.',
      }),
      gradient: option(trueOrFalse, false, {
        description: 'Seek the best mix, not the better of the best model and the mean.',
      }),
      discount,
    },
  },
  mean: { description: 'The mean of each quantile.', options: { weights } },
  median: { description: 'The median of each quantile.', options: {} },
  regression: {
    description: 'Quantile regression for each level.',
    options: {
      intercept: option(trueOrFalse, false, { description: 'Fit a constant.' }),
      constraint: option(oneOf('none', 'sum'), 'sum', {
        description: 'With sum, the weights add up to one.',
      }),
      window: optional(wholeNumber(1), { description: 'Keep only this many of the latest rows.' }),
    },
  },
  'linear-pool': { description: 'The mean of the distributions.', options: { weights } },
  'log-pool': { description: 'The geometric mean of the densities.', options: { weights } },
  bma: {
    description: 'Bayesian model averaging: a linear pool weighted by posterior probability.',
    options: {
      weights: optional(byModel, { description: 'The prior odds. Default: even.' }),
      discount,
      floor: option(realNumber({ min: 0, below: 1 }), 0.001, {
        description: "The least likelihood, as a share of the row's greatest.",
      }),
    },
  },
  'log-score': {
    description: 'The linear pool with the best log score so far.',
    options: {
      prior: option(realNumber({ min: 0, max: 1e6 }), 1, {
        description: 'Rows credited to each model, which pull toward equal weights.',
      }),
    },
  },
} as const

type Catalogue = typeof CATALOGUE
type ValueOf<Option> = Option extends ValueOption<infer T> ? T : never
type Settings<Options> = {
  [Key in keyof Options]:
    ValueOf<Options[Key]> | (Options[Key] extends { default: unknown } ? never : undefined)
}

export type ProbabilisticMethodName = keyof Catalogue

/** A spec with its defaults written out. */
export type Plan<Name extends ProbabilisticMethodName = ProbabilisticMethodName> = {
  [Each in Name]: { method: Each } & Settings<Catalogue[Each]['options']>
}[Name]

export type ProbabilisticSpec = {
  [Name in ProbabilisticMethodName]: { method: Name } & Partial<Settings<Catalogue[Name]['options']>>
}[ProbabilisticMethodName]

export interface ProbabilisticMethodInfo {
  name: ProbabilisticMethodName
  description: string
  options: { name: string; description: string; expects: string; default?: unknown }[]
}

export interface ChosenMethod {
  label: string
  plan: Plan
}

const NAMES = Object.keys(CATALOGUE) as ProbabilisticMethodName[]

function optionsOf(name: ProbabilisticMethodName): [string, ValueOption<unknown>][] {
  return Object.entries(CATALOGUE[name].options)
}

export function listProbabilisticMethods(): ProbabilisticMethodInfo[] {
  return NAMES.map((name) => ({
    name,
    description: CATALOGUE[name].description,
    options: optionsOf(name).map(([key, { description, rule, default: fallback }]) => ({
      name: key,
      description,
      expects: rule.expects,
      default: fallback,
    })),
  }))
}

function parse(text: string, place: string): unknown {
  if (text.startsWith('{')) return parseSpecText(text, place)
  const [name] = text.split(':')
  // The parser reads options only after a name in the core's catalogue, and `mean` reads them all as plain values.
  return { ...(parseSpecText(`mean${text.slice(name.length)}`, place) as object), method: name.trim() }
}

function choose(given: unknown, index: number): ChosenMethod {
  const place = typeof given === 'string' ? `method ${quote(given)}` : `methods[${index}]`
  const spec = typeof given === 'string' ? parse(given.trim(), place) : given
  if (!isRecord(spec))
    throw new InputError(
      place,
      `must be a method, not ${quote(spec)}`,
      "Write 'online' or { method: 'online' }",
    )
  const { method, ...rest } = spec
  const name = NAMES.find((known) => known === method)
  if (name === undefined) {
    const fix = suggest(String(method), NAMES) ?? `The methods are ${listOf(NAMES, 'and')}`
    throw new InputError(
      place,
      method === undefined ? 'names no method' : `unknown method ${quote(method)}`,
      fix,
    )
  }
  const settings = checkKeys(rest, Object.keys(CATALOGUE[name].options), place)
  const plan: Record<string, unknown> = { method: name }
  for (const [key, { rule, default: fallback }] of optionsOf(name)) {
    const value = settings[key] === undefined ? fallback : settings[key]
    if (value !== undefined) plan[key] = check(rule, value, `${place}, option ${key}`)
  }
  const label = isRecord(given) && isRecord(given.weights) ? JSON.stringify(given) : formatSpec(given)
  return { label, plan: plan as Plan }
}

export function chooseMethods(given: unknown): ChosenMethod[] {
  return checkItems(given, 'methods', 1, 1000).map(choose)
}
