import type { Rule } from '../validate.js'

interface Described {
  readonly description: string
  /** The option applies only while these others have one of the listed values. */
  readonly only?: Readonly<Record<string, readonly string[]>>
  /** The option is an alternative to this one. */
  readonly insteadOf?: string
  /** What happens when an option with no default is left out. */
  readonly otherwise?: string
}

export interface ValueOption<T> extends Described {
  readonly rule: Rule<T>
  readonly default?: T
}

/** A method within a method. Its default is a spec as typed. */
export interface MethodOption extends Described {
  readonly holds: 'method'
  readonly default: string
}

export interface MethodsOption extends Described {
  readonly holds: 'methods'
  readonly default: readonly string[]
}

export type Option = ValueOption<unknown> | MethodOption | MethodsOption
export type Options = Readonly<Record<string, Option>>

export const TAGS = {
  memoryless: 'looks at the current row alone',
  convex: 'weights are non-negative and sum to one, with no intercept',
  imputes: "needs full rows: while learning, an absent forecast counts as its row's median",
  iterative: 'is solved by iteration under some or all options, where the engines agree to 1e-7',
  refitted: 'keeps its rows and is fitted afresh to them, so memory grows with the window; see `refitEvery`',
  exponential: 'its cost doubles with each forecaster, so it refuses a wide panel unless an option bounds it',
  nonlinear: 'the weights and intercept reported are those of its tangent at the latest forecasts',
  tuned: 'chooses the settings left out by cross-validation on past rows, at every fit',
  importance:
    "has no weights: those reported are each forecaster's importance, and the intercept makes up the forecast",
  composite: 'built from other methods, whose tags apply too',
} as const

export type Tag = keyof typeof TAGS

export interface Method<Name extends string = string, Own extends Options = Options> {
  readonly name: Name
  readonly description: string
  readonly source: string
  readonly tags: readonly Tag[]
  readonly options: Own
  /** Options that make no difference given the others. Plans leave them unset, so that equal methods look equal. */
  ignores?(options: Record<string, unknown>): string[]
  /** The spec of another method, for the settings where that one does the same job. */
  alias?(options: Record<string, unknown>): Record<string, unknown> | undefined
}

/** A method with no kernel of its own: a name for a setting of another. */
export interface Preset<Name extends string = string, Own extends Options = Options> extends Method<
  Name,
  Own
> {
  expand(options: Record<string, unknown>): Record<string, unknown>
}

export function method<const Name extends string, Own extends Options>(
  entry: Method<Name, Own>,
): Method<Name, Own> {
  return entry
}

export function preset<const Name extends string, Own extends Options>(
  entry: Preset<Name, Own>,
): Preset<Name, Own> {
  return entry
}

export function option<T>(
  rule: Rule<T>,
  fallback: NoInfer<T>,
  about: Described,
): ValueOption<T> & { default: T } {
  return { rule, default: fallback, ...about }
}

export function optional<T>(rule: Rule<T>, about: Described): ValueOption<T> {
  return { rule, ...about }
}

export function innerMethod(fallback: string, description: string): MethodOption {
  return { holds: 'method', default: fallback, description }
}

export function innerMethods(fallback: string[], description: string): MethodsOption {
  return { holds: 'methods', default: fallback, description }
}
