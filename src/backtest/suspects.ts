import { listOf, quote } from '../validate.js'
import type { BestForecaster } from './types.js'

const FEWEST_ROWS = 8
/** Of RMSE to that of the middle forecaster. Nobody is this bad, but percent for fractions is. */
const FAR_OFF = 100
const MOST_NAMED = 5

/** Warns of columns that can hardly be forecasts of this outcome. */
export function suspectWarnings(everyone: readonly BestForecaster[], actual: Float64Array): string[] {
  const judged = everyone.filter(({ rows }) => rows >= FEWEST_ROWS)
  const sizes = Float64Array.from(
    judged.filter(({ mse }) => mse > 0),
    ({ mse }) => mse,
  ).sort()
  const middle = sizes[(sizes.length - 1) >> 1]
  // An outcome that takes few values, such as a policy rate, can be forecast without error.
  const varies = (): boolean => new Set(actual).size > FEWEST_ROWS
  const warn = (suspects: BestForecaster[], text: string): string[] => {
    const names = suspects.slice(0, MOST_NAMED).map(({ name }) => quote(name))
    if (suspects.length > MOST_NAMED) names.push(`${suspects.length - MOST_NAMED} more`)
    return names.length > 0 ? [`${listOf(names, 'and')}: ${text}`] : []
  }
  const exact = judged.filter(({ mse }) => mse === 0)
  return [
    ...warn(
      exact.length > 0 && varies() ? exact : [],
      'equal to the outcome in every scored row. Leave out a copy of the outcome, since it looks ahead.',
    ),
    ...warn(
      judged.filter(({ mse }) => mse > FAR_OFF ** 2 * middle),
      `errors over ${FAR_OFF} times the usual size. Check the units, and leave out what is no forecast.`,
    ),
  ]
}
