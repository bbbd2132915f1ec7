import { plainName } from '../../../io/layout/names.js'
import type { TaskDates } from '../../../io/probabilistic/history.js'
import type { Period } from '../../../panel/panel.js'
import type { Round } from '../../../probabilistic/backtest/schedule.js'
import type { TaskTable } from '../../hub-csv.js'

/** One thing that is forecast again and again, such as a place. */
export interface Track {
  name: string
  periods: Period[]
  /** For each period, the row of its latest forecast. */
  rows: number[]
}

/** How the rows of a probabilistic panel lie in time. */
export interface Layout {
  /** For each round. */
  origins: Period[]
  tracks: Track[]
  /** Whether some period was forecast more than once, so that only its latest forecast is in a track. */
  hasRepeats: boolean
}

export function roundOfEachRow(rounds: readonly Round[]): number[] {
  const roundOf: number[] = []
  rounds.forEach(({ forecast }, r) => forecast.forEach((t) => (roundOf[t] = r)))
  return roundOf
}

/** For rows without labels: they are numbered from 1, in the order of their forecasts. */
export function plainLayout(rounds: readonly Round[]): Layout {
  const rows = rounds.flatMap(({ forecast }) => forecast)
  return {
    origins: rounds.map((_, r) => r + 1),
    tracks: [{ name: '', periods: rows.map((t) => t + 1), rows }],
    hasRepeats: false,
  }
}

export function taskLayout(
  { names, labels }: TaskTable,
  { origin, target, starts }: TaskDates,
  rounds: readonly Round[],
): Layout {
  const origins = rounds.map(({ forecast }, r) => labels[forecast[0]][origin] ?? r + 1)
  const horizon = names.findIndex((name) => plainName(name) === 'horizon')
  const time = [target, horizon].find((j) => j >= 0)
  if (time === undefined) return { ...plainLayout(rounds), origins }
  const varies = (j: number): boolean => labels.some((task) => task[j] !== labels[0][j])
  const keys = [...names.keys()].filter((j) => ![origin, target, horizon].includes(j) && varies(j))
  const byName = new Map<string, Map<string, number>>()
  let periodCount = 0
  for (const t of rounds.flatMap(({ forecast }) => forecast)) {
    const name = keys.map((j) => `${names[j]} ${labels[t][j]}`).join(', ')
    const latest = byName.get(name) ?? new Map<string, number>()
    if (!latest.has(labels[t][time])) periodCount++
    byName.set(name, latest.set(labels[t][time], t))
  }
  const { compare } = new Intl.Collator('en', { numeric: true })
  const tracks = [...byName].map(([name, latest]) => {
    const rows = [...latest.values()].sort((a, b) =>
      starts
        ? starts[a] - starts[b]
        : Number(labels[a][time]) - Number(labels[b][time]) || compare(labels[a][time], labels[b][time]),
    )
    return { name, periods: rows.map((t) => labels[t][time]), rows }
  })
  return { origins, tracks, hasRepeats: periodCount < labels.length }
}
