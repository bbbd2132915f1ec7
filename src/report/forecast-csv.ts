import type { CombinedForecast, ForecastResult } from '../forecast/types.js'
import type { Period } from '../panel/panel.js'
import { recordsCsv } from './records-csv.js'

export interface SeriesForecast extends ForecastResult {
  id: string | null
  /** Those forecast. */
  periods: Period[]
}

/** A method's forecasts, then the ends of its intervals. */
export function columnsOf({ method, forecast, intervals = [] }: CombinedForecast): [string, number[]][] {
  return [
    [method, forecast],
    ...intervals.flatMap(({ level, lower, upper }): [string, number[]][] => [
      [`${method}-lo-${level}`, lower],
      [`${method}-hi-${level}`, upper],
    ]),
  ]
}

/** A row for each series and step ahead. A model's column is marked, since a method may have its name. */
export function forecastCsv(all: SeriesForecast[]): string {
  return recordsCsv(
    all.flatMap(({ id, periods, results, models }) =>
      periods.map((period, h) => ({
        ...(id === null ? {} : { series: id }),
        period,
        step: h + 1,
        ...Object.fromEntries(results.flatMap(columnsOf).map(([name, values]) => [name, values[h]])),
        ...Object.fromEntries(models.map(({ model, forecast }) => [`model:${model}`, forecast[h]])),
      })),
    ),
  )
}
