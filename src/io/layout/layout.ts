import { plural, quote } from '../../validate.js'
import { sampleOfNames } from './names.js'

export interface Filter {
  column: number
  /** A row is kept if it has any of these. */
  values: string[]
}

/** What each column of a table is, by its position. */
export interface Layout {
  /** Labels and orders the rows: one column, a year and its part, or none for the file's own order. */
  time: number[]
  /** When a forecast was made. A cutoff's own outcome was known by then; an origin's was not. */
  origin?: { column: number; isCutoff: boolean }
  /** The period forecast, where that is not `time`. */
  target?: number
  horizon?: number
  series: number[]
  /** Only in the long layout, which has one column of forecasts. */
  forecaster?: number
  forecasts: number[]
  actual?: number
  filters: Filter[]
  /** Forecasters to leave out of the long layout. */
  excluded: string[]
  /** Columns that play no part. */
  unused: number[]
}

export function describeLayout(layout: Layout, header: readonly string[]): string {
  const { time, origin, target, horizon, series, forecaster, forecasts, actual, unused } = layout
  const names = (columns: number[]): string => sampleOfNames(columns.map((j) => header[j]))
  const part = (role: string, ...columns: (number | undefined)[]): string[] => {
    const given = columns.filter((j) => j !== undefined)
    if (given.length === 0) return []
    return [
      `${role} ${given.length === 1 && header[given[0]] === '' ? `in column ${given[0] + 1}` : names(given)}`,
    ]
  }
  const parts = [
    ...(time.length === 0 ? ['no time column, so rows count as oldest first'] : part('time', ...time)),
    ...part(origin?.isCutoff ? 'cutoff' : 'origin', origin?.column),
    ...part('target', target),
    ...part('horizon', horizon),
    ...part('series', ...series),
    ...part('actual', actual),
    forecaster === undefined
      ? `${plural(forecasts.length, 'forecaster')} ${names(forecasts)}`
      : `forecaster ${quote(header[forecaster])}; forecast ${names(forecasts)}`,
    ...part('not used', ...unused.filter((j) => header[j] !== '')),
  ]
  return `Columns: ${parts.join('; ')}.`
}
