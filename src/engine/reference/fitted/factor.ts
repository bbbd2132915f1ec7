import { eigenPairs } from '../math/eigen.js'
import { PERFECT } from '../math/rounding.js'
import { addScaled, dot } from '../math/vector.js'
import { DEPENDENT } from './basis.js'
import { Centred } from './centred.js'
import type { Sample } from './sample.js'

/** Regression on the forecasts' first principal components (Timmermann 2006, equations 40 and 41). */
export function fitFactors(sample: Sample, count: number): Float64Array | undefined {
  const { p } = sample
  const centred = new Centred(sample)
  const pairs = eigenPairs(centred.covariances.slice(0, p).map((row) => row.slice(0, p)))
  const kept = pairs
    .slice(0, count)
    .filter(({ value }) => value > Math.max(DEPENDENT * pairs[0].value, PERFECT))
  const weights = new Float64Array(p)
  for (const { value, vector } of kept)
    addScaled(weights, vector, dot(vector, centred.covariances[p], p) / value)
  return kept.length > 0 ? centred.withIntercept(weights) : undefined
}
