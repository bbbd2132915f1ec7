import { sortGiven } from './quantiles.js'
import { roundsOf } from './rounds.js'

/** Numbers closer than this, relatively, differ only by rounding. */
const TIE = 1e-10
const LEAST_GAP = 1e-300
const LEAST_WEIGHT = 2 ** -500

/** AdaHedge (de Rooij, van Erven, Grünwald and Koolen 2014): w ∝ exp(ηR), with η = ln K / Σ mixability gaps. */
class AdaHedge {
  readonly weights: Float64Array
  private readonly totals: Float64Array
  private readonly regrets: Float64Array
  private readonly seen: Float64Array
  private gaps = 0

  constructor(private readonly size: number) {
    this.weights = new Float64Array(size).fill(1)
    this.totals = new Float64Array(size)
    this.regrets = new Float64Array(size)
    this.seen = new Float64Array(size)
  }

  /** The weighted average of the values that are not NaN. */
  average(values: Float64Array): number {
    let total = 0
    let mass = 0
    for (let j = 0; j < this.size; j++) {
      if (Number.isNaN(values[j])) continue
      total += this.weights[j] * values[j]
      mass += this.weights[j]
    }
    return total / mass
  }

  /** An absent expert has no regret, so its absence neither costs nor earns. */
  observe(losses: Float64Array): void {
    const average = this.average(losses)
    for (let j = 0; j < this.size; j++) {
      if (Number.isNaN(losses[j])) continue
      const regret = average - losses[j]
      if (Math.abs(regret) > TIE * Math.abs(losses[j])) this.regrets[j] += regret
      this.seen[j] = 1
    }
  }

  /** All that was observed since the last update is one round, so the order of its rows does not matter. */
  update(discount: number): void {
    const { size, weights, totals, regrets, seen } = this
    let experts = 0
    let mass = 0
    let average = 0
    let top = 0
    let lead = 0
    for (let j = 0; j < size; j++) {
      totals[j] = discount * totals[j] + regrets[j]
      experts += seen[j]
      mass += seen[j] * weights[j]
      average += seen[j] * weights[j] * regrets[j]
      top = Math.max(top, regrets[j])
      lead = Math.max(lead, totals[j])
    }
    const logCount = Math.log(Math.max(experts, 2))
    const rate = logCount / Math.max(this.gaps, LEAST_GAP)
    let mix = 0
    for (let j = 0; j < size; j++) mix += seen[j] * weights[j] * Math.exp(rate * (regrets[j] - top))
    const gap = top > 0 ? top + Math.log(mix / mass) / rate - average / mass : 0
    this.gaps = discount * this.gaps + Math.max(gap, 0)
    const next = logCount / Math.max(this.gaps, LEAST_GAP)
    for (let j = 0; j < size; j++) weights[j] = Math.max(Math.exp(next * (totals[j] - lead)), LEAST_WEIGHT)
    regrets.fill(0)
  }
}

/**
 * A real-time run of AdaHedge on pinball loss. The experts are the models and, last, their mean.
 * `forecasts` is rows × models × levels, with NaN for the missing. Returns the combined quantiles,
 * rows × levels, and then the last round's weights, experts × levels, not normalised.
 */
export function learnQuantiles(
  forecasts: Float64Array,
  actual: Float64Array,
  levels: Float64Array,
  schedule: Float64Array,
  models: number,
  isShared: boolean,
  gradient: boolean,
  discount: number,
): Float64Array {
  const count = levels.length
  const rows = actual.length
  const result = new Float64Array((rows + models + 1) * count)
  const learners = Array.from({ length: isShared ? 1 : count }, () => new AdaHedge(models + 1))
  const experts = new Float64Array(models + 1)
  const losses = new Float64Array(models + 1)

  function readExperts(t: number, l: number): void {
    let total = 0
    let present = 0
    for (let j = 0; j < models; j++) {
      experts[j] = forecasts[(t * models + j) * count + l]
      if (Number.isNaN(experts[j])) continue
      total += experts[j]
      present++
    }
    experts[models] = total / present
  }

  for (const [learn, forecast] of roundsOf(schedule)) {
    for (const t of learn) {
      for (let l = 0; l < count; l++) {
        readExperts(t, l)
        const isOver = result[t * count + l] - actual[t] > TIE * Math.abs(actual[t])
        for (let j = 0; j <= models; j++) {
          const error = actual[t] - experts[j]
          losses[j] = error * (levels[l] - Number(gradient ? isOver : error < 0))
        }
        learners[isShared ? 0 : l].observe(losses)
      }
    }
    if (learn.length > 0) for (const learner of learners) learner.update(discount)
    for (const t of forecast) {
      for (let l = 0; l < count; l++) {
        readExperts(t, l)
        result[t * count + l] = learners[isShared ? 0 : l].average(experts)
      }
      sortGiven(result.subarray(t * count, (t + 1) * count))
    }
  }
  for (let j = 0; j <= models; j++) {
    for (let l = 0; l < count; l++) result[(rows + j) * count + l] = learners[isShared ? 0 : l].weights[j]
  }
  return result
}
