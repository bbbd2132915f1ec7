import { add, both, first, isAtMost, laneSum, only, sub } from '../math/simd'
import { Vector } from '../math/vector'
import { Numbers } from '../numbers'
import { isNumber, pinball } from './quantiles'

const ROUNDING: f64 = 1e-12

/** See src/engine/reference/probabilistic/tally.ts. */
export function tallyQuantiles(
  forecasts: Numbers,
  actual: Numbers,
  givenLevels: Numbers,
  benchmark: Numbers,
  ends: Numbers,
): Numbers {
  const count = givenLevels.length
  const models = forecasts.length / benchmark.length
  const size = 4 + 2 * count + ends.length
  const result = new Numbers(models * size)
  // A level of NaN keeps a last, odd lane out of every sum.
  const levels = givenLevels.values
  levels[count] = NaN
  const rivals = Vector.zeros(count)
  for (let t = 0; t < actual.length; t++) {
    const outcome = actual.values.twice(t)
    const slack = ROUNDING * abs(first(outcome))
    for (let l = 0; l < count; l += 2)
      rivals.setPair(l, pinball(sub(outcome, benchmark.values.pair(t * count + l)), levels.pair(l)))
    for (let j = 0; j < models; j++) {
      const row = forecasts.values.from((t * models + j) * count)
      const sums = result.values.from(j * size)
      let loss = both(0)
      let scored = both(0)
      let own = both(0)
      let rival = both(0)
      for (let l = 0; l < count; l += 2) {
        const error = sub(outcome, row.pair(l))
        const tick = pinball(error, levels.pair(l))
        const isShared = isNumber(add(tick, rivals.pair(l)))
        const given = only(isNumber(tick), both(1))
        const below = only(isAtMost(error, both(slack)), given)
        loss = add(loss, only(isNumber(tick), tick))
        scored = add(scored, given)
        own = add(own, only(isShared, tick))
        rival = add(rival, only(isShared, rivals.pair(l)))
        const byLevel = sums.from(4 + 2 * l)
        byLevel.setPair(0, add(byLevel.pair(0), v128.shuffle<f64>(given, below, 0, 2)))
        byLevel.setPair(2, add(byLevel.pair(2), v128.shuffle<f64>(given, below, 1, 3)))
      }
      if (laneSum(scored) == 0) continue
      sums[0] += 1
      sums[1] += (2 * laneSum(loss)) / laneSum(scored)
      sums[2] += laneSum(own)
      sums[3] += laneSum(rival)
      tallyIntervals(sums.from(4 + 2 * count), row, first(outcome), slack, ends)
    }
  }
  return result
}

/** @inline */
function tallyIntervals(sums: Vector, row: Vector, outcome: f64, slack: f64, ends: Numbers): void {
  for (let k = 0; k < ends.length; k += 2) {
    const above = outcome - row[i32(ends.values[k])]
    const below = row[i32(ends.values[k + 1])] - outcome
    sums[k] += f64(i32(!isNaN(above + below)))
    sums[k + 1] += f64(i32(above >= -slack) & i32(below >= -slack))
  }
}
