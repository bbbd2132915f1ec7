import { InputError } from '../errors.js'
import { dot, sum } from '../evaluate/algebra.js'
import { check, checkItems, realNumber } from '../validate.js'
import {
  checkDistribution,
  sortedDistinct,
  type BaseDistribution,
  type Distribution,
} from './distributions/distribution.js'
import { mix } from './distributions/mixture.js'
import { multiply } from './distributions/product.js'

const MOST_PARTS = 100_000
const ROUNDING = 1e-9
const CHECKS_PER_STRETCH = 16

type Weighted = [parts: BaseDistribution[], weights: number[]]

/** Non-negative weights, scaled to sum to one. Default: equal. */
export function convexWeights(given: unknown, count: number): number[] {
  if (given === undefined) return new Array<number>(count).fill(1 / count)
  const weights = checkItems(given, 'weights', count, count).map((weight, j) =>
    check(realNumber({ min: 0 }), weight, `weights[${j}]`),
  )
  const total = sum(weights)
  if (total === 0) throw new InputError('weights', 'are all 0', 'Make one positive')
  return weights.map((weight) => weight / total)
}

export function checkOneKind(parts: readonly BaseDistribution[]): void {
  if (parts.some(({ isEvent }) => isEvent !== parts[0].isEvent))
    throw new InputError(
      'forecasts',
      'mix the probability of an event with distributions of a number',
      'Give one kind',
    )
}

function checkParts(forecasts: unknown): BaseDistribution[] {
  const parts = checkItems(forecasts, 'forecasts', 1, MOST_PARTS).map((part, j) =>
    checkDistribution(part, `forecasts[${j}]`),
  )
  checkOneKind(parts)
  return parts
}

function withoutZeros(parts: BaseDistribution[], weights: number[]): Weighted {
  return [parts.filter((_, j) => weights[j] !== 0), weights.filter((weight) => weight !== 0)]
}

/** The weighted average of the distributions: Timmermann (75). */
export function linearPool(forecasts: readonly Distribution[], weights?: readonly number[]): Distribution {
  const parts = checkParts(forecasts)
  return mix(...withoutZeros(parts, convexWeights(weights, parts.length)))
}

/** The weighted geometric mean of the densities, rescaled: Timmermann (77). */
export function logPool(forecasts: readonly Distribution[], weights?: readonly number[]): Distribution {
  const parts = checkParts(forecasts)
  const pool = multiply(...withoutZeros(parts, convexWeights(weights, parts.length)))
  if (pool !== undefined) return pool
  const problem =
    'have no logarithmic pool: each outcome is ruled out by one of them, or one has mass on a single point'
  throw new InputError('forecasts', problem, 'Use linearPool')
}

/** A point near which the weighted sum gives a negative probability. */
function findNegative([parts, weights]: Weighted): number | undefined {
  const sizes = weights.map(Math.abs)
  const isNegative = (values: number[], slack: number): boolean =>
    dot(weights, values) < -ROUNDING * dot(sizes, values) - slack
  const knots = sortedDistinct(parts.flatMap((part) => part.knots()))
  let before = parts.map(() => 0)
  for (const [i, knot] of knots.entries()) {
    const width = i === 0 ? 0 : knot - knots[i - 1]
    const inside = Array.from(
      { length: CHECKS_PER_STRETCH - 1 },
      (_, k) => knot - width * (1 - (k + 1) / CHECKS_PER_STRETCH),
    )
    // The point just short of the knot sets a jump there apart from the stretch before it.
    for (const x of i === 0 ? [knot] : [...inside, knot - width * 1e-6, knot]) {
      const now = parts.map((part) => part.cdf(x))
      const masses = now.map((mass, j) => mass - before[j])
      // Far in a tail, only the densities still have digits.
      if (
        isNegative(masses, 1e-14) ||
        (x !== knot &&
          isNegative(
            parts.map((part) => part.density(x)),
            0,
          ))
      )
        return x
      before = now
    }
  }
  return undefined
}

/** A linear pool whose weights, from -1 to 1, may be negative: Timmermann (76). Refused unless it is a distribution. */
export function generalizedLinearPool(
  forecasts: readonly Distribution[],
  weights: readonly number[],
): Distribution {
  const parts = checkParts(forecasts)
  const signed = checkItems(weights, 'weights', parts.length, parts.length).map((weight, j) =>
    check(realNumber({ min: -1, max: 1 }), weight, `weights[${j}]`),
  )
  if (Math.abs(sum(signed) - 1) > ROUNDING)
    throw new InputError('weights', `sum to ${sum(signed)}`, 'Make them sum to 1')
  const weighted = withoutZeros(parts, signed)
  const x = findNegative(weighted)
  if (x === undefined) return mix(...weighted)
  const problem = `give a negative probability near ${Number(x.toPrecision(6))}, so the pool is not a distribution`
  throw new InputError('weights', problem, 'Move the negative weights toward 0')
}
