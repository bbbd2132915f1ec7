import { copy } from '../../math/vector'
import { Numbers } from '../../numbers'
import { SmoothingFilter } from './filter'
import { Marquardt } from './marquardt'

/** Returns the parameters, the sum of squares, and the last level, slope and seasons, the next one first. */
export function fitSmoothing(
  series: Numbers,
  period: i32,
  isErrorRelative: bool,
  isSeasonRelative: bool,
  start: Numbers,
  lower: Numbers,
  upper: Numbers,
): Numbers {
  const size = start.length
  const filter = new SmoothingFilter(series.values, series.length, period, isErrorRelative, isSeasonRelative)
  new Marquardt(filter, lower.values, upper.values, size).minimise(start.values)
  const result = new Numbers(size + 3 + period)
  const out = result.values
  copy(out, start.values, size)
  out[size] = filter.evaluate(start.values)
  out[size + 1] = filter.level
  out[size + 2] = filter.slope
  for (let i = 0; i < period; i++) out[size + 3 + i] = filter.seasons[(series.length + i) % period]
  return result
}
