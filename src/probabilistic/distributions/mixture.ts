import { sum } from '../../evaluate/algebra.js'
import { BaseDistribution, logSumExp, sortedDistinct } from './distribution.js'
import { Bernoulli } from './event.js'

const HALVINGS = 200

/** Timmermann (75) and (76). The weights sum to one, and none is 0. */
class Mixture extends BaseDistribution {
  readonly mean: number
  readonly variance: number
  private readonly isConvex: boolean

  constructor(
    private readonly parts: readonly BaseDistribution[],
    private readonly weights: readonly number[],
  ) {
    super()
    this.mean = this.weigh(({ mean }) => mean)
    const isWild = parts.some(({ variance }) => variance === Infinity)
    this.variance = isWild ? Infinity : this.weigh(({ mean, variance }) => variance + (mean - this.mean) ** 2)
    this.isConvex = weights.every((weight) => weight > 0)
    this.hasPointMass = parts.some(({ hasPointMass }) => hasPointMass)
  }

  cdf(x: number): number {
    return Math.min(
      Math.max(
        this.weigh((part) => part.cdf(x)),
        0,
      ),
      1,
    )
  }

  logDensity(x: number): number {
    if (!this.isConvex)
      return Math.log(
        Math.max(
          this.weigh((part) => part.density(x)),
          0,
        ),
      )
    return logSumExp(this.parts.map((part, j) => Math.log(this.weights[j]) + part.logDensity(x)))
  }

  invert(level: number): number {
    const bracket = this.isConvex
      ? sortedDistinct(this.parts.map((part) => part.invert(level)))
      : this.knots()
    let [low, high] = [bracket[0], bracket[bracket.length - 1]]
    // Rounding in the weights must not carry the search across a flat stretch.
    const wanted = level * (1 - 1e-14)
    if (this.cdf(low) >= wanted) return low
    const start = low
    for (let step = 0; step < HALVINGS; step++) {
      const middle = (low + high) / 2
      if (middle === low || middle === high) break
      if (this.cdf(middle) >= wanted) high = middle
      else low = middle
    }
    // Halving only approaches 0, where counts often have a point mass.
    return start < 0 && low <= 0 && high > 0 && this.cdf(0) >= wanted ? 0 : high
  }

  knots(): number[] {
    return sortedDistinct(this.parts.flatMap((part) => part.knots()))
  }

  private weigh(valueOf: (part: BaseDistribution) => number): number {
    let total = 0
    for (let j = 0; j < this.parts.length; j++) total += this.weights[j] * valueOf(this.parts[j])
    return total
  }
}

export function mix(parts: readonly BaseDistribution[], weights: readonly number[]): BaseDistribution {
  if (!parts[0].isEvent) return new Mixture(parts, weights)
  return new Bernoulli(Math.min(Math.max(sum(parts.map(({ mean }, j) => weights[j] * mean)), 0), 1))
}
