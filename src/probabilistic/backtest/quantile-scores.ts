import { relativeTo } from '../../evaluate/scores.js'
import { SAME_LEVEL } from '../intervals.js'
import { tickLoss } from '../scores.js'
import type { QuantilePanel } from './panels.js'
import type { QuantileScores } from './types.js'

/** Where a forecast's quantiles lie: those of row t start at `start + t × stride`. */
export interface Strided {
  values: Float64Array
  start: number
  stride: number
}

/** Averaging equal quantiles can move them by this share, which must not push an outcome outside. */
const ROUNDING = 1e-12

export function scoreQuantiles(
  { levels, actual }: QuantilePanel,
  { values, start, stride }: Strided,
  benchmark: Float64Array,
): Omit<QuantileScores, 'method' | 'kind'> {
  const count = levels.length
  const pairs = [...levels.keys()]
    .map((low) => ({
      low,
      high: levels.findIndex((level) => Math.abs(level + levels[low] - 1) < SAME_LEVEL),
      rows: 0,
      inside: 0,
    }))
    .filter(({ low, high }) => low < high)
    .reverse()
  const given = new Float64Array(count)
  const atOrBelow = new Float64Array(count)
  let [rows, total, own, other] = [0, 0, 0, 0]
  for (let t = 0; t < actual.length; t++) {
    const outcome = actual[t]
    const slack = ROUNDING * Math.abs(outcome)
    const at = start + t * stride
    let loss = 0
    let scored = 0
    for (let l = 0; l < count; l++) {
      const error = outcome - values[at + l]
      if (Number.isNaN(error)) continue
      const tick = tickLoss(levels[l], error)
      const rival = tickLoss(levels[l], outcome - benchmark[t * count + l])
      loss += tick
      scored++
      given[l]++
      atOrBelow[l] += Number(error <= slack)
      if (Number.isNaN(rival)) continue
      own += tick
      other += rival
    }
    if (scored === 0) continue
    rows++
    total += (2 * loss) / scored
    for (const pair of pairs) {
      const margin = Math.min(outcome - values[at + pair.low], values[at + pair.high] - outcome)
      pair.rows += Number(!Number.isNaN(margin))
      pair.inside += Number(margin >= -slack)
    }
  }
  return {
    rows,
    wis: total / rows,
    relativeWis: rows === 0 ? NaN : relativeTo(other, own),
    coverage: pairs.map((pair) => ({
      level: Number((100 - 200 * levels[pair.low]).toFixed(7)),
      coverage: pair.inside / pair.rows,
    })),
    calibration: Array.from(atOrBelow, (hits, l) => hits / given[l]),
  }
}
