import { InputError } from '../errors.js'
import type { Variables } from '../forecast/bivariate/panel.js'
import type { HistoryFile, SeriesHistory } from '../io/history/read.js'

/** Without a calendar, the periods after a series are only counted: +1, +2. */
const hasCalendar = ({ after }: SeriesHistory): boolean => after(1) !== '+1'

/** How many periods before `other` a series ends; undefined if it ends later, or is spaced otherwise. */
function leadOver(series: SeriesHistory, other: SeriesHistory, most: number): number | undefined {
  for (let lead = 0; lead <= most; lead++)
    if (series.after(lead + 1) === other.after(1))
      return series.after(lead + 2) === other.after(2) ? lead : undefined
  return undefined
}

/** The series of a file over the same periods. Each was read from its own first value to its own last. */
export function alignVariables(file: HistoryFile, place: string): Variables {
  const histories = file.series.map((series) => {
    if ('error' in series) throw series.error
    return series
  })
  const most = histories.reduce((longest, { values }) => Math.max(longest, values.length), 0)
  const latest = histories.reduce((last, next) => (leadOver(last, next, most) === undefined ? last : next))
  const placed = histories.map((series) => {
    const lead = leadOver(series, latest, most)
    if (lead !== undefined && hasCalendar(series)) return { ...series, reach: series.values.length + lead }
    const fix = 'Give every variable at the same, evenly spaced periods'
    throw new InputError(place, `${series.id ?? 'its series'} cannot be lined up with the others`, fix)
  })
  const periods = placed.reduce((longest, { reach }) => Math.max(longest, reach), 0)
  return new Map(
    placed.map(({ id, values, reach }) => {
      const padded = new Float64Array(periods).fill(NaN)
      padded.set(values, periods - reach)
      return [id ?? place, padded]
    }),
  )
}
