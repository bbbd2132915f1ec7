import { tickLoss } from './quantiles.js'

/** Averaging equal quantiles can move them by this share, which must not push an outcome outside. */
const ROUNDING = 1e-12

/**
 * The sums behind the scores of each model in `forecasts`, which is rows × models × levels.
 * `ends` has the positions of the lower and upper level of each interval. For each model it returns:
 * - the rows scored, their total WIS, and its own and the benchmark's pinball loss where both have a quantile;
 * - for each level, the rows scored and the outcomes at or below it;
 * - for each interval, the rows scored and the outcomes within it.
 */
export function tallyQuantiles(
  forecasts: Float64Array,
  actual: Float64Array,
  levels: Float64Array,
  benchmark: Float64Array,
  ends: Float64Array,
): Float64Array {
  const count = levels.length
  const models = forecasts.length / benchmark.length
  const size = 4 + 2 * count + ends.length
  const result = new Float64Array(models * size)
  for (let j = 0; j < models; j++) {
    const sums = result.subarray(j * size)
    const byLevel = sums.subarray(4)
    const byInterval = byLevel.subarray(2 * count)
    for (let t = 0; t < actual.length; t++) {
      const slack = ROUNDING * Math.abs(actual[t])
      const at = (t * models + j) * count
      let loss = 0
      let scored = 0
      for (let l = 0; l < count; l++) {
        const error = actual[t] - forecasts[at + l]
        if (Number.isNaN(error)) continue
        const own = tickLoss(levels[l], error)
        const rival = tickLoss(levels[l], actual[t] - benchmark[t * count + l])
        loss += own
        scored++
        byLevel[2 * l]++
        byLevel[2 * l + 1] += Number(error <= slack)
        if (Number.isNaN(rival)) continue
        sums[2] += own
        sums[3] += rival
      }
      if (scored === 0) continue
      sums[0]++
      sums[1] += (2 * loss) / scored
      for (let k = 0; k < ends.length; k += 2) {
        const margin = Math.min(actual[t] - forecasts[at + ends[k]], forecasts[at + ends[k + 1]] - actual[t])
        byInterval[k] += Number(!Number.isNaN(margin))
        byInterval[k + 1] += Number(margin >= -slack)
      }
    }
  }
  return result
}
