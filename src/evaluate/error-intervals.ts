import { check, checkItems, realNumber, type Rule } from '../validate.js'

export const intervalLevel: Rule<number> = {
  ...realNumber({ min: 1, below: 100 }),
  expects: 'a percentage from 1 to below 100, such as 95',
}

export function readIntervalLevels(given: unknown): number[] {
  const levels = checkItems(given, 'levels', 0, 100).map((level, k) =>
    check(intervalLevel, level, `levels[${k}]`),
  )
  return [...new Set(levels)]
}

/** Enough for the tails of a 99% interval, and few enough to follow a change in volatility. */
export const INTERVAL_WINDOW = 1000

/** NaN until there are enough errors: 9 for 80%, and 39 for 95%. */
export interface ErrorInterval {
  /** In percent. */
  level: number
  lower: number[]
  upper: number[]
  /** The share of the scored outcomes that fell within their interval. */
  coverage: number
}

export function fewestErrorsFor(level: number): number {
  return Math.ceil(200 / (100 - level) - 1e-9) - 1
}

/** The latest errors, kept in rising order. */
class RankedErrors {
  readonly sorted: Float64Array
  count = 0
  private readonly arrivals: Float64Array
  private added = 0

  constructor(window: number) {
    this.sorted = new Float64Array(window)
    this.arrivals = new Float64Array(window)
  }

  add(error: number): void {
    const { sorted, arrivals } = this
    const slot = this.added++ % arrivals.length
    const hole = this.count < sorted.length ? this.count : this.rankOf(arrivals[slot])
    let place = this.rankOf(error)
    if (place > hole) sorted.copyWithin(hole, hole + 1, place--)
    else sorted.copyWithin(place + 1, place, hole)
    sorted[place] = arrivals[slot] = error
    this.count = Math.min(this.added, sorted.length)
  }

  private rankOf(error: number): number {
    let [low, high] = [0, this.count]
    while (low < high) {
      const middle = (low + high) >>> 1
      if (this.sorted[middle] < error) low = middle + 1
      else high = middle
    }
    return low
  }
}

/**
 * The forecast plus the kth least and greatest of the n errors known by then, with k = ⌊(n + 1) α / 2⌋.
 * If the errors are exchangeable, that covers with a probability of at least 1 − α.
 */
export function errorIntervals(
  actual: ArrayLike<number>,
  forecast: ArrayLike<number>,
  settings: { levels: readonly number[]; delay: number; window?: number; scoreFrom: number },
): ErrorInterval[] {
  const { levels, delay, window = INTERVAL_WINDOW, scoreFrom } = settings
  const errors = new RankedErrors(Math.min(window, actual.length))
  const bands = levels.map((level) => ({ level, lower: [] as number[], upper: [] as number[] }))
  for (let t = 0; t < actual.length; t++) {
    const error = t < delay ? NaN : actual[t - delay] - forecast[t - delay]
    if (!Number.isNaN(error)) errors.add(error)
    for (const { level, lower, upper } of bands) {
      const k = Math.min(
        Math.floor(((errors.count + 1) * (100 - level)) / 200 + 1e-9),
        (errors.count + 1) >> 1,
      )
      lower.push(k === 0 ? NaN : forecast[t] + errors.sorted[k - 1])
      upper.push(k === 0 ? NaN : forecast[t] + errors.sorted[errors.count - k])
    }
  }
  return bands.map((band) => ({ ...band, coverage: coverageOf(actual, band, scoreFrom) }))
}

/** Over the rows from `first` on that have both an outcome and an interval. */
export function coverageOf(
  actual: ArrayLike<number>,
  { lower, upper }: Pick<ErrorInterval, 'lower' | 'upper'>,
  first: number,
): number {
  let [scored, inside] = [0, 0]
  for (let t = first; t < actual.length; t++) {
    if (!Number.isNaN(actual[t] + lower[t])) scored++
    if (lower[t] <= actual[t] && actual[t] <= upper[t]) inside++
  }
  return inside / scored
}
