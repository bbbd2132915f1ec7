import { runFilter } from './filter.js'
import { minimise } from './marquardt.js'

/**
 * One form of exponential smoothing by maximum likelihood, with the parameters that filter.ts lists.
 * Returns them, the sum of squares, and the last level, slope and seasons, the next one first.
 */
export function fitSmoothing(
  y: Float64Array,
  period: number,
  isErrorRelative: boolean,
  isSeasonRelative: boolean,
  start: Float64Array,
  lower: Float64Array,
  upper: Float64Array,
): Float64Array {
  const problem = { y, period, isErrorRelative, isSeasonRelative }
  const x = minimise(problem, start, { lower, upper })
  const { sumOfSquares, level, slope, seasons } = runFilter(problem, x)
  return Float64Array.of(
    ...x,
    sumOfSquares,
    level,
    slope,
    ...seasons.map((_, i) => seasons[(y.length + i) % period]),
  )
}
