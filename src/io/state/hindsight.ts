import type { Series } from '../series/split.js'

/** What a series was before this run. */
export interface Past {
  periods: string[]
  actual: Float64Array
  /** How many forecasts each row had. */
  counts: number[]
  honestDelay: number | undefined
}

function countForecasts(row: Float64Array): number {
  let count = 0
  for (let j = 0; j < row.length; j++) if (!Number.isNaN(row[j])) count++
  return count
}

export function pastOf({ data: { periods, actual, forecasts }, honestDelay }: Series): Past {
  return { periods, actual, counts: forecasts.map(countForecasts), honestDelay }
}

/** Warnings for whatever makes a forecast differ from the one that an earlier run gave. */
export function hindsightIn(
  past: Past,
  { data, honestDelay }: Series,
  givenDelay: number | undefined,
): string[] {
  const delay = givenDelay ?? honestDelay ?? 1
  const oldDelay = givenDelay ?? past.honestDelay ?? 1
  const lastOld = past.counts.findLastIndex((count) => count > 0)
  const lastForecast = data.periods.indexOf(past.periods[lastOld])
  let isOutcomeLate = false
  let isForecastLate = false
  // Rows are never removed, so the old ones are found among the new in their order.
  for (let t = 0, next = 0; t < data.periods.length && next < past.periods.length; t++) {
    const old = past.periods[next] === data.periods[t] ? next++ : undefined
    const wasKnown = old !== undefined && !Number.isNaN(past.actual[old])
    isOutcomeLate ||= !wasKnown && !Number.isNaN(data.actual[t]) && t + delay <= lastForecast
    isForecastLate ||= wasKnown && countForecasts(data.forecasts[t]) > past.counts[old]
  }
  const warnings = [
    isOutcomeLate &&
      `An outcome came later than a delay of ${delay} assumes. Forecasts that earlier runs made without it now use it, ` +
        'which flatters their scores. If outcomes always take this long, give a larger --delay with --revise.',
    isForecastLate &&
      'Forecasts were added to periods whose outcome was already known. They count as made in time.',
    delay !== oldDelay &&
      lastOld >= Math.min(delay, oldDelay) &&
      `The new rows change the honest delay from ${oldDelay} to ${delay}, and earlier forecasts are computed anew.`,
  ]
  return warnings.filter((text) => text !== false)
}
