import erfc from '@stdlib/math-base-special-erfc'
import erfcinv from '@stdlib/math-base-special-erfcinv'
import { check } from '../../validate.js'
import { BaseDistribution, anyNumber, positive, type Distribution } from './distribution.js'

export const LOG_ROOT_TWO_PI = 0.9189385332046728

export class Normal extends BaseDistribution {
  readonly variance: number

  constructor(
    readonly mean: number,
    readonly deviation: number,
  ) {
    super()
    this.variance = deviation ** 2
  }

  cdf(x: number): number {
    return erfc((this.mean - x) / (this.deviation * Math.SQRT2)) / 2
  }

  logDensity(x: number): number {
    return -(((x - this.mean) / this.deviation) ** 2) / 2 - Math.log(this.deviation) - LOG_ROOT_TWO_PI
  }

  invert(level: number): number {
    return this.mean - this.deviation * Math.SQRT2 * erfcinv(2 * level)
  }

  knots(): number[] {
    return Array.from({ length: 33 }, (_, k) => this.mean + (this.deviation * (k - 16)) / 2)
  }
}

export function normal(mean: number, standardDeviation: number): Distribution {
  return new Normal(check(anyNumber, mean, 'mean'), check(positive, standardDeviation, 'standardDeviation'))
}
