import { solveSymmetric } from '../math/matrix.js'
import { PERFECT } from '../math/rounding.js'
import { addScaled, clamp, dot } from '../math/vector.js'
import { Basis, DEPENDENT } from './basis.js'
import type { Fit } from './refitted.js'
import type { Shape } from './regressor.js'
import type { Sample } from './sample.js'

/** Just enough to make twin terms share their coefficient. */
const RIDGE = 1e-8
/** Keeps a power of a wild forecast finite. */
const WILDEST = 1e6

/** The standardised forecasts, the row counted from the sample's first, and the z of a forecast of zero. */
export interface Point {
  z: Float64Array
  t: number
  zeroLevel: number
}

export interface Term {
  value(point: Point): number
  /** The derivative in z[m]. */
  slope(point: Point, m: number): number
}

/** Least squares on the forecasts and on further terms. The weights are the slopes at the row being forecast. */
export function fitExpansion(sample: Sample, terms: Term[], shape: Shape): Fit | undefined {
  const { n, p } = sample
  if (n <= p + 1 + terms.length) return undefined
  const { values: actual, mean } = sample.centredLevels(sample.residuals)
  const variance = sample.moment(actual, actual)
  const perSpread = variance > PERFECT ? 1 / Math.sqrt(variance) : 0
  const pointOf = (gaps: Float64Array, t: number): Point => ({
    z: gaps.map((gap) => clamp(gap * perSpread, -WILDEST, WILDEST)),
    t,
    zeroLevel: -mean * perSpread,
  })
  const points = sample.rows.map((_, t) =>
    pointOf(
      Float64Array.from(sample.deviations, (own) => sample.centres[t] - mean + own[t]),
      t,
    ),
  )
  const columns = terms.map((term) => sample.column((t) => term.value(points[t])))

  // The linear fit's errors on what is new in each term (Frisch, Waugh and Lovell).
  const basis = new Basis(sample, shape)
  const novelties = columns.map((column) => {
    const novelty = basis.residualise(column)
    return sample.moment(novelty, novelty) > DEPENDENT * (sample.moment(column, column) + DEPENDENT)
      ? novelty
      : novelty.fill(0)
  })
  const normal = sample.moments(novelties)
  normal.forEach((row, k) => (row[k] = row[k] * (1 + RIDGE) || 1))
  const coefficients = solveSymmetric(
    normal,
    novelties.map((novelty) => sample.moment(novelty, basis.errors)),
    0,
  )
  if (coefficients === undefined) return undefined
  const nonlinear = new Float64Array(n)
  columns.forEach((column, k) => addScaled(nonlinear, column, coefficients[k]))
  const linear = basis.express(nonlinear)

  return (forecasts, pending) => {
    const point = pointOf(
      forecasts.map((forecast) => forecast - mean),
      n + pending.length,
    )
    const total = (part: (term: Term) => number): number =>
      terms.reduce((sum, term, k) => sum + coefficients[k] * part(term), 0)
    const slopes = forecasts.map((_, m) => perSpread * total((term) => term.slope(point, m)))
    return linear.map(
      (value, m) =>
        value + (m < p ? slopes[m] : total((term) => term.value(point)) - dot(slopes, forecasts, p)),
    )
  }
}
