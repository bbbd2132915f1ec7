import type { ChangePlan, DistributionPlan, PathPlan, QuantityPlan } from '../engine/world-plan.js'
import { InputError } from '../errors.js'
import { check, checkItems, checkKeys, isRecord, quote, realNumber, wholeNumber } from '../validate.js'

/** Keeps every simulated value, and its square, far from overflow. */
const LARGEST = 1e30
const DEEPEST_MIXTURE = 4
export const MOST_CELLS = 20_000_000

export const anyValue = realNumber({ min: -LARGEST, max: LARGEST })
export const nonNegative = realNumber({ min: 0, max: LARGEST })
const probability = realNumber({ min: 0, max: 1 })

/** The values that a parameter may take, and the words for them. */
export interface Range {
  low: number
  high: number
  words: string
}

export const ANY: Range = { low: -Infinity, high: Infinity, words: 'a number' }
export const VARIANCES: Range = { low: 0, high: Infinity, words: 'at least 0' }
export const PROBABILITIES: Range = { low: 0, high: 1, words: 'from 0 to 1' }

export const STANDARD_NORMAL = { normal: {} }

export function planDistribution(given: unknown, place: string, range: Range = ANY): DistributionPlan {
  const plan = readDistribution(given, place, 0)
  const [low, high] = supportOf(plan)
  if (low >= range.low && high <= range.high) return plan
  const found = plan.kind === 'constant' ? `not ${low}` : `but its draws run from ${low} to ${high}`
  throw new InputError(place, `must be ${range.words}, ${found}`)
}

/** Shares of a whole, as the cumulative bounds that a uniform number picks from. */
export function cumulativeShares(weights: number[], place: string): number[] {
  const total = weights.reduce((sum, weight) => sum + weight, 0)
  if (total === 0) throw new InputError(place, 'every share is 0')
  let sum = 0
  return weights.map((weight) => (sum += weight) / total)
}

function readDistribution(given: unknown, place: string, depth: number): DistributionPlan {
  if (typeof given === 'number') return { kind: 'constant', value: check(anyValue, given, place) }
  const fix = 'Write a number, or one of { "uniform": … }, { "normal": … }, { "t": … } and { "mixture": … }'
  if (!isRecord(given)) throw new InputError(place, `must be a distribution, not ${quote(given)}`, fix)
  const [kind, ...others] = Object.keys(
    checkKeys(given, ['uniform', 'normal', 't', 'mixture'], place, 'distribution'),
  )
  if (kind === undefined || others.length > 0) throw new InputError(place, 'must name one distribution', fix)
  const inner = `${place}.${kind}`
  if (kind === 'uniform') {
    const [low, high] = checkItems(given.uniform, inner, 2, 2).map((bound, i) =>
      check(anyValue, bound, `${inner}[${i}]`),
    )
    if (low > high) throw new InputError(inner, 'the lower bound is above the upper')
    return { kind, low, high }
  }
  if (kind === 'mixture') {
    if (depth === DEEPEST_MIXTURE)
      throw new InputError(inner, `mixtures nest more than ${DEEPEST_MIXTURE} deep`)
    const parts = checkItems(given.mixture, inner, 1, 100).map((part, k) =>
      checkKeys(part, ['weight', 'of'], `${inner}[${k}]`, 'key'),
    )
    const upTo = cumulativeShares(
      parts.map(({ weight }, k) => check(nonNegative, weight, `${inner}[${k}].weight`)),
      inner,
    )
    return {
      kind,
      parts: parts.map(({ of }, k) => ({
        upTo: upTo[k],
        of: readDistribution(of, `${inner}[${k}].of`, depth + 1),
      })),
    }
  }
  const fields = checkKeys(
    given[kind],
    kind === 't' ? ['df', 'mean', 'scale'] : ['mean', 'variance'],
    inner,
    'key',
  )
  const mean = check(anyValue, fields.mean ?? 0, `${inner}.mean`)
  if (kind === 'normal')
    return { kind, mean, scale: Math.sqrt(check(nonNegative, fields.variance ?? 1, `${inner}.variance`)) }
  const df = check(realNumber({ min: 1, max: 1e6 }), fields.df, `${inner}.df`)
  return { kind: 't', df, mean, scale: check(nonNegative, fields.scale ?? 1, `${inner}.scale`) }
}

function supportOf(plan: DistributionPlan): [number, number] {
  if (plan.kind === 'constant') return [plan.value, plan.value]
  if (plan.kind === 'uniform') return [plan.low, plan.high]
  if (plan.kind !== 'mixture') return [-Infinity, Infinity]
  const ends = plan.parts.flatMap(({ of }) => supportOf(of))
  return [Math.min(...ends), Math.max(...ends)]
}

export function planQuantity(given: unknown, place: string, width: number, range: Range = ANY): QuantityPlan {
  if (!Array.isArray(given)) return [planDistribution(given, place, range)]
  if (given.length !== width) {
    throw new InputError(place, `lists ${given.length} values for ${width} forecasters`, 'List one for each')
  }
  return Array.from(given, (item, j) => planDistribution(item, `${place}[${j}]`, range))
}

/** A value with its changes, repeats written out. `cells` is how many numbers the value has. */
export function planPath(
  given: unknown,
  place: string,
  { periods, cells }: { periods: number; cells: number },
  planValue: (value: unknown, place: string) => QuantityPlan,
): PathPlan {
  if (!isRecord(given) || !('start' in given || 'changes' in given))
    return { start: planValue(given, place), changes: [] }
  const fields = checkKeys(given, ['start', 'changes'], place, 'key')
  const start = planValue(fields.start, `${place}.start`)
  const changes: ChangePlan[] = []
  checkItems(fields.changes, `${place}.changes`, 0, periods).forEach((item, k) => {
    const here = `${place}.changes[${k}]`
    const change = checkKeys(item, ['at', 'to', 'over', 'every', 'probability'], here, 'key')
    const first = check(wholeNumber(1, periods), change.at, `${here}.at`) - 1
    const every = check(wholeNumber(1), change.every ?? periods, `${here}.every`)
    const shape = {
      over: check(wholeNumber(1), change.over ?? 1, `${here}.over`),
      probability: check(probability, change.probability ?? 1, `${here}.probability`),
      to: change.to === undefined ? start : planValue(change.to, `${here}.to`),
    }
    for (let at = first; at < periods && changes.length <= periods; at += every)
      changes.push({ at, ...shape })
  })
  changes.sort((a, b) => a.at - b.at)
  const clash = changes.find(({ at }, k) => k > 0 && at < changes[k - 1].at + changes[k - 1].over)
  if (clash)
    throw new InputError(
      `${place}.changes`,
      `the change at period ${clash.at + 1} starts before the last one ends`,
    )
  if (changes.length * cells > MOST_CELLS / 10) {
    throw new InputError(`${place}.changes`, `${changes.length} changes of ${cells} values are too many`)
  }
  return { start, changes }
}
