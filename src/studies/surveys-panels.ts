import { InputError } from '../errors.js'
import { readForecasts } from '../io/read.js'
import type { SeriesData } from '../io/series/assemble.js'
import type { Source } from '../io/source.js'

/** Gives a file of the US Survey of Professional Forecasters, such as `CPI.csv`. */
export type OpenSurvey = (fileName: string) => Promise<Source>

/** Quarters ahead; 0 is the survey's own. */
export const HORIZONS = [0, 1, 2, 3]

/** The first and last survey, such as `1968Q4`. */
type Span = readonly [string, string]

/** A row for every quarter of a span, and a column for everyone in the file. */
export interface SurveyPanel extends SeriesData {
  /** What messages call it. */
  place: string
}

const COLUMNS = { time: 'survey', horizon: 'horizon', forecaster: 'forecaster', forecast: 'forecast' }

/** Reads a variable's file, and returns a way to cut panels from it. */
export async function readSurvey(
  open: OpenSurvey,
  variable: string,
): Promise<(horizon: number, span: Span) => SurveyPanel> {
  const source = await open(`${variable}.csv`)
  const byHorizon = new Map<string, SeriesData>()
  for (const series of (await readForecasts(source, COLUMNS)).series()) {
    if ('error' in series) throw series.error
    byHorizon.set(series.key.join(), series.data)
  }
  return (horizon, span) => {
    const place = `${source.name}, horizon ${horizon}, ${span.join(' to ')}`
    const data = byHorizon.get(String(horizon))
    const periods = quartersOf(span)
    const rows = periods.map((period) => data?.periods.indexOf(period) ?? -1)
    if (data === undefined || rows.includes(-1)) {
      const fix = `Give horizons 0 to 3 of every survey in that span, with surveys written like ${span[0]}`
      throw new InputError(place, `has no survey of ${periods[rows.indexOf(-1)]}`, fix)
    }
    const forecasts = rows.map((t) => data.forecasts[t])
    const actual = Float64Array.from(rows, (t) => data.actual[t])
    return { place, periods, forecasters: data.forecasters, forecasts, actual }
  }
}

function quartersOf(span: Span): string[] {
  const [first, last] = span.map((quarter) => 4 * Number(quarter.slice(0, 4)) + Number(quarter[5]) - 1)
  return Array.from({ length: last - first + 1 }, (_, t) => `${(first + t) >> 2}Q${((first + t) % 4) + 1}`)
}

/** The papers' screens. They count answers over the whole span, so they look ahead. */
export function regularsOf(panel: SurveyPanel, { answers = 1, most = Infinity }): SurveyPanel {
  const kept = panel.forecasters
    .map((_, j) => ({ j, count: panel.forecasts.filter((row) => !Number.isNaN(row[j])).length }))
    .filter(({ count }) => count >= answers)
    .sort((a, b) => b.count - a.count)
    .slice(0, most)
  if (kept.length === 0) {
    throw new InputError(
      panel.place,
      `nobody gave the ${answers} answers that the paper asks for`,
      'Give the whole survey',
    )
  }
  return {
    ...panel,
    forecasters: kept.map(({ j }) => panel.forecasters[j]),
    forecasts: panel.forecasts.map((row) => Float64Array.from(kept, ({ j }) => row[j])),
  }
}
