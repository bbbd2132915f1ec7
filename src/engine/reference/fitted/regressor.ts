import { weightedDot } from '../math/vector.js'
import { Gram } from '../regression/gram.js'
import { LeastSquares } from '../regression/least-squares.js'
import type { Sample } from './sample.js'

export interface Shape {
  intercept: boolean
  constraint: string
}

/** Weights, then the intercept. The forecasts and the target are deviations from the sample's centres. */
export function regress(
  sample: Sample,
  forecasts: Float64Array[],
  target: Float64Array,
  shape: Shape,
): Float64Array {
  const gram = new Gram(forecasts.length)
  gram.origin = shape.intercept ? sample.centred(sample.centres).mean : 0
  const columns = [
    ...forecasts,
    sample.column((t) => sample.centres[t] - gram.origin),
    target,
    sample.column(() => 1),
  ]
  columns.forEach((x, v) => {
    for (let w = 0; w <= v; w++) gram.rows[v][w] = weightedDot(sample.weights, x, columns[w])
  })
  return new LeastSquares(gram, shape.intercept, shape.constraint === 'sum').solve([...forecasts.keys()])
}
