import { InputError } from '../errors.js'
import { checkList, checkNames, toNumbers } from '../panel/values.js'
import { check, listOf, quote, suggest, wholeNumber } from '../validate.js'
import type { Model } from './model.js'
import { MODELS } from './models/index.js'

export const LONGEST_HORIZON = 10_000

/** A copy with NaN for the missing. */
export function readSeries(given: unknown): Float64Array {
  const series = toNumbers(checkList(given, 'series'), 'series')
  if (series.every(Number.isNaN)) throw new InputError('series', 'has no values', 'Give at least one')
  return series
}

export function readSeason(given: unknown): number {
  return check(wholeNumber(1), given ?? 1, 'season')
}

export function readHorizon(given: unknown, place: string = 'horizon'): number {
  return check(wholeNumber(1, LONGEST_HORIZON), given, place)
}

export function readModels(given: unknown, place: string = 'models'): readonly Model[] {
  if (given === undefined) return MODELS
  const known = MODELS.map(({ name }) => name)
  const names = checkNames(given, place)
  if (names.length === 0) throw new InputError(place, 'is empty', 'Name a model, or leave it out for all')
  return names.map((name) => {
    if (known.includes(name)) return MODELS[known.indexOf(name)]
    throw new InputError(
      place,
      `unknown model ${quote(name)}`,
      suggest(name, known) ?? `The models are ${listOf(known, 'and')}`,
    )
  })
}
