import { sortGiven } from '../../engine/reference/probabilistic/index.js'
import { InputError } from '../../errors.js'
import type { Value } from '../../panel/panel.js'
import { checkList, toNumbers } from '../../panel/values.js'
import { check, plural } from '../../validate.js'
import { quantileLevel, type Distribution } from './distribution.js'
import { Piecewise } from './piecewise.js'

/** A fall of up to this share of a forecast's range is slight. */
const SLIGHT_CROSSING = 0.1

export function checkLevels(given: unknown, place: string = 'levels'): Float64Array {
  const levels = Float64Array.from(checkList(given, place), (level, l) =>
    check(quantileLevel, level, `${place}[${l}]`),
  )
  if (levels.length === 0) throw new InputError(place, 'is empty', 'Give at least one')
  const l = levels.findIndex((level, k) => k > 0 && level <= levels[k - 1])
  if (l > 0)
    throw new InputError(
      `${place}[${l}]`,
      `${levels[l]} follows ${levels[l - 1]}`,
      'Give them in rising order',
    )
  return levels
}

export function checkQuantiles(
  given: unknown,
  count: number,
  place: string,
  out?: Float64Array,
): Float64Array {
  const values = checkList(given, place)
  if (values.length === count) return toNumbers(values, place, out)
  const problem = `has ${plural(values.length, 'value')} for ${plural(count, 'level')}`
  throw new InputError(place, problem, 'Use null for a missing value')
}

/** The level at which quantiles fall furthest below an earlier one, or -1 if they never do. */
export function worstCrossing(values: Float64Array, start: number, count: number): number {
  let highest = -Infinity
  let fall = 0
  let worst = -1
  for (let l = 0; l < count; l++) {
    const value = values[start + l]
    if (value > highest) highest = value
    else if (highest - value > fall) {
      fall = highest - value
      worst = l
    }
  }
  return worst
}

/** Throws unless the crossing at level l is slight. */
export function checkCrossing(
  levels: Float64Array,
  values: Float64Array,
  l: number,
  place: string,
  fix: string,
): void {
  const given = values.filter((value) => !Number.isNaN(value)).sort()
  const earlier = values.subarray(0, l).reduce((most, value) => (value > most ? value : most), -Infinity)
  const allowed = Math.max(SLIGHT_CROSSING * (given[given.length - 1] - given[0]), 1e-9 * Math.abs(earlier))
  if (earlier - values[l] <= allowed) return
  const problem = `quantiles cross: ${values[l]} at level ${levels[l]} is far below ${earlier} at level ${levels[values.indexOf(earlier)]}`
  throw new InputError(place, problem, fix)
}

/** Undefined with fewer than two quantiles. Each tail's scale keeps the density continuous. */
export function interpolate(levels: Float64Array, values: Float64Array): Piecewise | undefined {
  const given = [...levels.keys()].filter((l) => !Number.isNaN(values[l]))
  const last = given.length - 1
  if (last < 1) return undefined
  const points = given.map((l) => values[l])
  const cumulative = given.map((l) => levels[l])
  const slope = (i: number): number => (points[i] - points[i - 1]) / (cumulative[i] - cumulative[i - 1])
  const result = new Piecewise(
    points,
    cumulative,
    cumulative[0] * slope(1),
    (1 - cumulative[last]) * slope(last),
  )
  result.hasPointMass = points.some((point, i) => point === points[i - 1])
  return result
}

/** Linear between the quantiles, with exponential tails beyond the outer ones. */
export function fromQuantiles(levels: ArrayLike<number>, quantiles: ArrayLike<Value>): Distribution {
  const checked = checkLevels(levels)
  const values = checkQuantiles(quantiles, checked.length, 'quantiles')
  const crossing = worstCrossing(values, 0, values.length)
  if (crossing >= 0)
    checkCrossing(checked, values, crossing, `quantiles[${crossing}]`, 'Correct or sort them')
  sortGiven(values)
  const result = interpolate(checked, values)
  if (result === undefined) throw new InputError('quantiles', 'has fewer than 2 values', 'Give more levels')
  if (crossing >= 0) result.warnings = ['The quantiles crossed slightly, and were sorted.']
  return result
}
