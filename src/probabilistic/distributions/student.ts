import tLogDensity from '@stdlib/stats-base-dists-t-logpdf'
import tQuantile from '@stdlib/stats-base-dists-t-quantile'
import { studentCdf } from '../../evaluate/distributions.js'
import { check, realNumber } from '../../validate.js'
import { BaseDistribution, anyNumber, positive, type Distribution } from './distribution.js'

class Student extends BaseDistribution {
  readonly mean: number
  readonly variance: number

  constructor(
    private readonly location: number,
    private readonly scale: number,
    private readonly freedom: number,
  ) {
    super()
    this.mean = freedom > 1 ? location : NaN
    this.variance = freedom > 2 ? (scale ** 2 * freedom) / (freedom - 2) : Infinity
  }

  cdf(x: number): number {
    return studentCdf((x - this.location) / this.scale, this.freedom)
  }

  logDensity(x: number): number {
    return tLogDensity((x - this.location) / this.scale, this.freedom) - Math.log(this.scale)
  }

  invert(level: number): number {
    return this.location + this.scale * tQuantile(level, this.freedom)
  }

  /** Even in the middle, and geometric in the tails. */
  knots(): number[] {
    const reach = Math.ceil(3 * Math.asinh(-tQuantile(1e-12, this.freedom)))
    return Array.from(
      { length: 2 * reach + 1 },
      (_, k) => this.location + this.scale * Math.sinh((k - reach) / 3),
    )
  }
}

/** The distribution of location + scale × t. */
export function studentT(location: number, scale: number, degreesOfFreedom: number): Distribution {
  return new Student(
    check(anyNumber, location, 'location'),
    check(positive, scale, 'scale'),
    check(realNumber({ min: 1 }), degreesOfFreedom, 'degreesOfFreedom'),
  )
}
