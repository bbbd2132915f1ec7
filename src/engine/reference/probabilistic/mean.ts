import { sortGiven } from './quantiles.js'

/** The weighted mean of each level over the models that give it: rows × models × levels to rows × levels. */
export function meanQuantiles(forecasts: Float64Array, weights: Float64Array, count: number): Float64Array {
  const models = weights.length
  const result = new Float64Array(forecasts.length / models)
  for (let t = 0; t < result.length / count; t++) {
    for (let l = 0; l < count; l++) {
      let total = 0
      let mass = 0
      for (let j = 0; j < models; j++) {
        const value = forecasts[(t * models + j) * count + l]
        if (Number.isNaN(value)) continue
        total += weights[j] * value
        mass += weights[j]
      }
      result[t * count + l] = total / mass
    }
    sortGiven(result.subarray(t * count, (t + 1) * count))
  }
  return result
}
