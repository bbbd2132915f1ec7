import { InputError } from '../../errors.js'
import { check, quote, realNumber } from '../../validate.js'

export const anyNumber = /* @__PURE__ */ realNumber()
export const positive = /* @__PURE__ */ realNumber({ above: 0 })
export const quantileLevel = /* @__PURE__ */ realNumber({ above: 0, below: 1 })

/** A forecast of a number, or of an event as 0 or 1. */
export interface Distribution {
  readonly mean: number
  readonly variance: number
  /** What was mended in its input. */
  readonly warnings: readonly string[]
  /** The chance of x or less. */
  cdf(x: number): number
  /** For an event, the chance of x. Infinite where tied quantiles put mass on a point. */
  density(x: number): number
  logDensity(x: number): number
  /** The least x whose cdf reaches the level, which is above 0 and below 1. */
  quantile(level: number): number
}

export abstract class BaseDistribution implements Distribution {
  abstract readonly mean: number
  abstract readonly variance: number
  warnings: readonly string[] = []
  isEvent = false
  /** Whether the density is infinite somewhere. */
  hasPointMass = false

  abstract cdf(x: number): number
  abstract logDensity(x: number): number
  /** `quantile`, unchecked. */
  abstract invert(level: number): number
  /** Points that span all but a negligible mass, and between which the cdf is smooth. */
  abstract knots(): number[]

  density(x: number): number {
    return Math.exp(this.logDensity(x))
  }

  quantile(level: number): number {
    return this.invert(check(quantileLevel, level, 'level'))
  }
}

export function checkDistribution(given: unknown, place: string): BaseDistribution {
  if (given instanceof BaseDistribution) return given
  const fix = 'Make one with normal, studentT, fromQuantiles, fromHistogram, fromSamples or fromProbability'
  throw new InputError(place, `must be a distribution, not ${quote(given)}`, fix)
}

export function sortedDistinct(values: Iterable<number>): number[] {
  return Array.from(Float64Array.from(new Set(values)).sort())
}

/** How many leading items pass a test that the rest fail. */
export function countLeading(length: number, passes: (index: number) => boolean): number {
  let [low, high] = [0, length]
  while (low < high) {
    const middle = (low + high) >>> 1
    if (passes(middle)) low = middle + 1
    else high = middle
  }
  return low
}

export function logSumExp(logs: readonly number[]): number {
  const top = logs.reduce((most, value) => Math.max(most, value), -Infinity)
  if (!Number.isFinite(top)) return top
  return top + Math.log(logs.reduce((total, value) => total + Math.exp(value - top), 0))
}
