import type { ProbabilisticKernels } from '../../engine/reference/probabilistic/index.js'
import { relativeTo } from '../../evaluate/scores.js'
import { SAME_LEVEL } from '../intervals.js'
import type { QuantilePanel } from './panels.js'
import type { QuantileScores } from './types.js'

/** The scores of each model in `forecasts`, which is rows × models × levels. */
export function scoreQuantiles(
  kernels: ProbabilisticKernels,
  { levels, actual }: QuantilePanel,
  forecasts: Float64Array,
  benchmark: Float64Array,
): Omit<QuantileScores, 'method' | 'kind'>[] {
  const intervals = [...levels.keys()]
    .map((low) => [low, levels.findIndex((level) => Math.abs(level + levels[low] - 1) < SAME_LEVEL)])
    .filter(([low, high]) => low < high)
    .reverse()
  const tallies = kernels.tallyQuantiles(
    forecasts,
    actual,
    levels,
    benchmark,
    Float64Array.from(intervals.flat()),
  )
  const models = forecasts.length / benchmark.length
  return Array.from({ length: models }, (_, j) => {
    const size = tallies.length / models
    const [rows, total, own, rival, ...counts] = tallies.subarray(j * size, (j + 1) * size)
    const share = (k: number): number => counts[2 * k + 1] / counts[2 * k]
    return {
      rows,
      wis: total / rows,
      relativeWis: rows === 0 ? NaN : relativeTo(rival, own),
      coverage: intervals.map(([low], k) => ({
        level: Number((100 - 200 * levels[low]).toFixed(7)),
        coverage: share(levels.length + k),
      })),
      calibration: Array.from(levels, (_, l) => share(l)),
    }
  })
}
