import { alignColumns, fixed, formatFor } from './columns.js'
import type { CombinedSeries, Report } from './combined.js'
import { describeSeries } from './series-text.js'

/** Beyond this many, nobody reads each one. */
const MOST_SHOWN_IN_FULL = 8
const MOST_UNSCORED_SHOWN = 50

interface Tally {
  method: string
  logRatios: number
  better: number
  worst: number
}

/** A few series each in full, or one ranking over many. */
export function textReport(): Report {
  const first: CombinedSeries[] = []
  let tallies: Tally[] = []
  let total = 0
  let compared = 0
  return {
    add(series) {
      const { results } = series.result
      if (total++ === 0)
        tallies = results.map(({ method }) => ({ method, logRatios: 0, better: 0, worst: 0 }))
      if (first.length < MOST_UNSCORED_SHOWN && (compared === 0 || total <= MOST_SHOWN_IN_FULL))
        first.push(series)
      // A ratio of zero or infinity, from a perfect forecast, would swamp a geometric mean.
      if (
        series.result.scoredRows === 0 ||
        !results.every(({ relativeMse }) => Number.isFinite(Math.log(relativeMse)))
      ) {
        return ''
      }
      compared++
      results.forEach(({ relativeMse }, k) => {
        tallies[k].logRatios += Math.log(relativeMse)
        tallies[k].better += relativeMse < 1 ? 1 : 0
        tallies[k].worst = Math.max(tallies[k].worst, relativeMse)
      })
      return ''
    },
    finish() {
      if (total <= MOST_SHOWN_IN_FULL) return first.map(describeSeries).join('\n')
      const lines = compared === 0 ? latestForecasts(first, total) : overallRanking(tallies, compared, total)
      return `${lines.join('\n')}\n\n--out and --json give every series; --where picks one.\n`
    },
  }
}

function overallRanking(tallies: Tally[], compared: number, total: number): string[] {
  const rows = tallies
    .toSorted((a, b) => a.logRatios - b.logRatios)
    .map(({ method, logRatios, better, worst }) => {
      return [method, fixed(Math.exp(logRatios / compared), 3), fixed(worst, 3), `${better} of ${compared}`]
    })
  return [
    `${total} series, each combined on its own${compared < total ? `; ${compared} can be compared` : ''}`,
    '',
    ...alignColumns([['method', 'rel. MSE', 'worst', 'beats the mean'], ...rows]),
    '',
    'The relative MSE is the geometric mean over the series: below 1 beats the mean.',
  ]
}

function latestForecasts(shown: CombinedSeries[], total: number): string[] {
  const rows = shown.map(({ id, result: { periods, forecasters, results } }) => {
    const forecast = results[0].forecast.at(-1) as number
    return [String(id), String(periods.at(-1)), String(forecasters.length), formatFor([forecast])(forecast)]
  })
  return [
    `${total} series, none of which can be ranked. The latest forecasts${shown.length < total ? ` of the first ${shown.length}` : ''}:`,
    '',
    ...alignColumns([['series', 'period', 'forecasters', shown[0].result.results[0].method], ...rows]),
  ]
}
