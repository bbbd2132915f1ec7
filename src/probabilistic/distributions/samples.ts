import { InputError } from '../../errors.js'
import type { Value } from '../../panel/panel.js'
import { checkList, toNumbers } from '../../panel/values.js'
import { logSumExp, type Distribution } from './distribution.js'
import { LOG_ROOT_TWO_PI } from './normal.js'
import { Piecewise } from './piecewise.js'

class Samples extends Piecewise {
  private readonly bandwidth: number

  constructor(private readonly sorted: number[]) {
    const n = sorted.length
    super(
      sorted.flatMap((value) => [value, value]),
      sorted.flatMap((_, i) => [i / n, (i + 1) / n]),
    )
    // Silverman's rule of thumb.
    const quartileSpread = (this.invert(0.75) - this.invert(0.25)) / 1.34
    this.hasPointMass = sorted[0] === sorted[n - 1]
    this.bandwidth = 0.9 * Math.min(Math.sqrt(this.variance), quartileSpread || Infinity) * n ** -0.2
  }

  override logDensity(x: number): number {
    if (this.hasPointMass || Number.isNaN(x)) return super.logDensity(x)
    const { sorted, bandwidth } = this
    const kernels = sorted.map((value) => -(((x - value) / bandwidth) ** 2) / 2)
    return logSumExp(kernels) - Math.log(sorted.length * bandwidth) - LOG_ROOT_TWO_PI
  }

  override knots(): number[] {
    const { sorted, bandwidth } = this
    const beyond = [1, 2, 4, 8].flatMap((k) => [
      sorted[0] - k * bandwidth,
      sorted[sorted.length - 1] + k * bandwidth,
    ])
    return [...sorted, ...beyond]
  }
}

/** The samples' own cdf, quantiles and moments, with a Gaussian kernel estimate for the density. */
export function fromSamples(samples: ArrayLike<Value>): Distribution {
  const given = toNumbers(checkList(samples, 'samples'), 'samples').filter((value) => !Number.isNaN(value))
  if (given.length === 0) throw new InputError('samples', 'has no values', 'Give at least one')
  return new Samples(Array.from(given.sort()))
}
