import { sortGiven } from '../../engine/reference/probabilistic/index.js'
import { InputError } from '../../errors.js'
import { listOf, plural, quote } from '../../validate.js'
import { checkCrossing, worstCrossing } from '../distributions/quantiles.js'
import { UNLIKE_ENDS } from '../intervals.js'
import { quantilesAt, type History, type QuantilePanel } from './panels.js'

/** How messages point into the caller's data. */
export interface Places {
  whole: string
  of(t: number, j: number, l: number): string
  /** How to ask for every crossing to be sorted. */
  sortOption: string
}

/** Sorts crossing quantiles in place. Returns warnings. */
export function mendCrossings(panel: QuantilePanel, places: Places, sortsAll: boolean): string[] {
  const { values, levels, models, actual } = panel
  let first: string | undefined
  let mended = 0
  for (let t = 0; t < actual.length; t++) {
    for (let j = 0; j < models.length; j++) {
      const l = worstCrossing(values, (t * models.length + j) * levels.length, levels.length)
      if (l < 0) continue
      const forecast = quantilesAt(panel, t, j)
      if (!sortsAll)
        checkCrossing(levels, forecast, l, places.of(t, j, l), `Correct them, or give ${places.sortOption}`)
      sortGiven(forecast)
      first ??= places.of(t, j, l)
      mended++
    }
  }
  return first === undefined
    ? []
    : [`Sorted the crossing quantiles of ${plural(mended, 'forecast')}; the first is at ${first}.`]
}

/** Refuses models that have no interval's end in common. Returns warnings. */
export function checkSharedLevels({ values, levels, models }: QuantilePanel, place: string): string[] {
  const size = models.length * levels.length
  const isGiven = (start: number): boolean => {
    for (let at = start; at < values.length; at += size) if (!Number.isNaN(values[at])) return true
    return false
  }
  const own = models
    .map((name, j) => ({ name, levels: Array.from(levels).filter((_, l) => isGiven(j * levels.length + l)) }))
    .filter((model) => model.levels.length > 0)
  const withEnds = own.filter((model) => model.levels.some((level) => level !== 0.5))
  const ends = withEnds.flatMap((model) => model.levels.filter((level) => level !== 0.5))
  if (withEnds.length > 1 && new Set(ends).size === ends.length) {
    const examples = withEnds
      .slice(0, 2)
      .map((model) => `${quote(model.name)} has ${listOf(model.levels.map(String), 'and')}`)
    throw new InputError(
      place,
      `no two models give the same quantiles: ${examples.join(', but ')}`,
      UNLIKE_ENDS,
    )
  }
  const most = new Set(own.flatMap((model) => model.levels)).size
  const lacking = own.filter((model) => model.levels.length < most).map(({ name }) => quote(name))
  if (lacking.length === 0) return []
  return [
    `Some levels are lacking from ${listOf(lacking, 'and')}. Each level is combined from the models that give it, ` +
      'and scores over different levels compare only through the relative WIS.',
  ]
}

export function historyWarnings({ actual, rounds }: History): string[] {
  if (actual.every(Number.isNaN))
    return ['No row has an outcome, so nothing is scored and no weights are learned.']
  const isLearned = rounds.some(({ learn }) => learn.some((t) => !Number.isNaN(actual[t])))
  return isLearned
    ? []
    : ['No outcome was known before the last forecast was made, so no weights are learned.']
}
