import type { Period } from '../../panel/panel.js'
import { extentOf } from './charts/axes.js'
import { MOST_LINES } from './charts/legend.js'
import { lineChart, type Line } from './charts/lines.js'
import { hint, section } from './page/blocks.js'
import { sentences, type Content } from './page/markup.js'

/** A rival may stretch the scale to this many times the range of the first line. */
const MOST_STRETCH = 4

/** The running total of a difference in loss, which is NaN for a row that is not scored. */
export function runningTotal(rows: number, differenceAt: (t: number) => number): Float64Array {
  const totals = new Float64Array(rows).fill(NaN)
  let [total, last] = [0, -1]
  for (let t = 0; t < rows; t++) {
    const difference = differenceAt(t)
    if (Number.isNaN(difference)) continue
    if (last >= 0) totals.fill(total, last, t)
    totals[t] = total += difference
    last = t
  }
  return totals
}

/** `lines` are running totals, the chosen method's first and then by rank. */
export function cumulativeSection(
  loss: string,
  periods: readonly Period[],
  all: readonly Line[],
  periodName?: string,
): Content {
  if (all.length === 0) return false
  const lines = all.slice(0, MOST_LINES - 1)
  const [ownLow, ownHigh] = extentOf([lines[0].values, [0]])
  const [low, high] = extentOf([...lines.map(({ values }) => values), [0]])
  const ceiling = Math.min(high, ownHigh + MOST_STRETCH * (Math.max(ownHigh - ownLow, -low) || Infinity))
  return section(
    'Cumulative loss against the average',
    hint(
      sentences(
        'A line falls while its method beats the plain average. A steady fall is a lasting edge; a single drop may be luck.',
        lines.length < all.length &&
          `Beside the first are the best ${lines.length - 1} of the other ${all.length - 1}.`,
        ceiling < high && 'A line that leaves the top did far worse.',
      ),
    ),
    lineChart({
      measure: `total ${loss}, less the average's`,
      periods,
      periodName,
      lines,
      baseline: 0,
      range: [low, ceiling],
    }),
  )
}
