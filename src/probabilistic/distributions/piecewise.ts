import { BaseDistribution, countLeading } from './distribution.js'

/** Distances into a tail, in units of its scale. */
const TAIL_KNOTS = [0.5, 1, 2, 3, 4, 6, 8, 11, 15, 20, 28]

/**
 * A cdf that is linear between points, and so jumps where two coincide. The mass beyond the outer
 * points is exponential with the given scales; with a scale of 0 it sits on the point.
 */
export class Piecewise extends BaseDistribution {
  readonly mean: number
  readonly variance: number

  constructor(
    private readonly points: readonly number[],
    private readonly cumulative: readonly number[],
    private readonly lowScale: number = 0,
    private readonly highScale: number = 0,
  ) {
    super()
    const last = points.length - 1
    const overParts = (term: (mean: number, variance: number) => number): number => {
      let total = cumulative[0] * term(points[0] - lowScale, lowScale ** 2)
      for (let i = 1; i <= last; i++) {
        const width = points[i] - points[i - 1]
        total += (cumulative[i] - cumulative[i - 1]) * term(points[i] - width / 2, width ** 2 / 12)
      }
      return total + (1 - cumulative[last]) * term(points[last] + highScale, highScale ** 2)
    }
    this.mean = overParts((mean) => mean)
    this.variance = overParts((mean, variance) => variance + (mean - this.mean) ** 2)
  }

  cdf(x: number): number {
    if (Number.isNaN(x)) return NaN
    const { points, cumulative, lowScale, highScale } = this
    const i = this.pointsUpTo(x)
    if (i === 0) return cumulative[0] * Math.exp((x - points[0]) / lowScale)
    if (i === points.length)
      return highScale === 0 ? 1 : 1 - (1 - cumulative[i - 1]) * Math.exp((points[i - 1] - x) / highScale)
    const share = (x - points[i - 1]) / (points[i] - points[i - 1])
    return cumulative[i - 1] + share * (cumulative[i] - cumulative[i - 1])
  }

  logDensity(x: number): number {
    if (Number.isNaN(x)) return NaN
    const { points, cumulative } = this
    const i = this.pointsUpTo(x)
    if (this.hasPointMass && points[i - 1] === x && points[i - 2] === x) return Infinity
    if (i === 0) return logTail(cumulative[0], points[0] - x, this.lowScale)
    if (i === points.length) return logTail(1 - cumulative[i - 1], x - points[i - 1], this.highScale)
    return Math.log((cumulative[i] - cumulative[i - 1]) / (points[i] - points[i - 1]))
  }

  invert(level: number): number {
    const { points, cumulative } = this
    const i = countLeading(points.length, (k) => cumulative[k] < level)
    if (i === 0) return points[0] + this.lowScale * Math.log(level / cumulative[0])
    if (i === points.length)
      return points[i - 1] - this.highScale * Math.log((1 - level) / (1 - cumulative[i - 1]))
    const share = (cumulative[i] - level) / (cumulative[i] - cumulative[i - 1])
    return points[i] - share * (points[i] - points[i - 1])
  }

  knots(): number[] {
    const { points, lowScale, highScale } = this
    const tail = (end: number, scale: number): number[] =>
      scale === 0 ? [] : TAIL_KNOTS.map((distance) => end + scale * distance)
    return [...tail(points[0], -lowScale), ...points, ...tail(points[points.length - 1], highScale)]
  }

  private pointsUpTo(x: number): number {
    return countLeading(this.points.length, (k) => this.points[k] <= x)
  }
}

function logTail(mass: number, distance: number, scale: number): number {
  return scale === 0 ? -Infinity : Math.log(mass / scale) - distance / scale
}
