import { InputError } from '../errors.js'
import { dot } from '../evaluate/algebra.js'
import { check, checkItems, checkKeys, realNumber } from '../validate.js'
import { anyNumber } from './distributions/distribution.js'
import { checkLevels } from './distributions/quantiles.js'
import { convexWeights } from './pools.js'

export const SAME_LEVEL = 1e-9

/** Timmermann 6.4. */
export const UNLIKE_ENDS =
  'An average of different quantiles has no known coverage: two 97% intervals can average to one of 97.7%. ' +
  'Give the same levels for all'

export interface Interval {
  lower: number
  upper: number
  /** The quantiles that its ends are, such as [0.025, 0.975]. */
  levels: readonly [number, number]
}

/** The weighted average of intervals whose ends are the same quantiles: Timmermann (81). */
export function combineIntervals(intervals: readonly Interval[], weights?: readonly number[]): Interval {
  const checked = checkItems(intervals, 'intervals', 1, 100_000).map((interval, j): Interval => {
    const place = `intervals[${j}]`
    const given = checkKeys(interval, ['lower', 'upper', 'levels'], place, 'key')
    const [low, high] = checkLevels(checkItems(given.levels, `${place}.levels`, 2, 2), `${place}.levels`)
    const lower = check(anyNumber, given.lower, `${place}.lower`)
    return {
      lower,
      upper: check(realNumber({ min: lower }), given.upper, `${place}.upper`),
      levels: [low, high],
    }
  })
  const { levels } = checked[0]
  const odd = checked.findIndex((other) =>
    other.levels.some((level, k) => Math.abs(level - levels[k]) > SAME_LEVEL),
  )
  if (odd > 0) {
    const problem = `its ends are the quantiles ${checked[odd].levels.join(' and ')}, but the first interval's are ${levels.join(' and ')}`
    throw new InputError(`intervals[${odd}]`, problem, UNLIKE_ENDS)
  }
  const shares = convexWeights(weights, checked.length)
  const average = (end: 'lower' | 'upper'): number =>
    dot(
      shares,
      checked.map((interval) => interval[end]),
    )
  return { lower: average('lower'), upper: average('upper'), levels }
}
