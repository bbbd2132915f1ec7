import { agreementChart } from './charts/scatter.js'
import type { Point } from './charts/thin.js'
import type { Markup } from './page/markup.js'

/** Shares from 0 to 1: what was promised against what happened. */
export function calibrationChart(across: string, up: string, shares: readonly Point[]): Markup {
  const points = shares.flatMap(([promised, found]): Point[] =>
    Number.isNaN(found) ? [] : [[100 * promised, 100 * found]],
  )
  return agreementChart({ across, up, points, range: [0, 100], isJoined: true })
}

export function coverageChart(coverages: readonly { level: number; coverage: number }[]): Markup {
  return calibrationChart(
    "the interval's level, %",
    'outcomes within, %',
    coverages.map(({ level, coverage }) => [level / 100, coverage]),
  )
}
