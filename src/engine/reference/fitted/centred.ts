import { dot } from '../math/vector.js'
import type { Sample } from './sample.js'

/** The covariances of a sample's forecasts and, at position p, its actual. */
export class Centred {
  readonly covariances: Float64Array[]
  private readonly means: Float64Array

  constructor(sample: Sample) {
    const columns = [...sample.deviations, sample.residuals].map((offsets) => {
      const { values, mean } = sample.centredLevels(offsets)
      // What is left of a constant forecast is the rounding of its deviations.
      return {
        values:
          sample.moment(values, values) < 1e-28 * sample.moment(offsets, offsets) ? values.fill(0) : values,
        mean,
      }
    })
    this.covariances = sample.moments(columns.map(({ values }) => values))
    this.means = Float64Array.from(columns, ({ mean }) => mean)
  }

  withIntercept(weights: Float64Array): Float64Array {
    const p = weights.length
    return Float64Array.of(...weights, this.means[p] - dot(weights, this.means, p))
  }
}
