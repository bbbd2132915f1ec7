import { sweep } from '../../math/matrix.js'
import { dot } from '../../math/vector.js'
import { downhillSimplex } from './downhill-simplex.js'
import { rotationsOf, runFilter, unpack } from './tbats-filter.js'
import { isAdmissible } from './tbats-stability.js'

const DEPENDENT = 1e-10
const NEARLY_LOG = 1e-6
const LEAST_MEAN_SQUARE = 1e-26

/**
 * Minimises n log(mean squared error) over the parameters (see `unpack`) whose step is not 0. `seeds` is the
 * first state; or, for a Box-Cox transform, the first states at λ = 0, ½ and 1, through which a parabola is
 * drawn. The series then has a geometric mean of 1, so that the Jacobian is 1. Returns the minimum, the
 * parameters and the first state.
 */
export function fitTbats(
  series: Float64Array,
  season: number,
  harmonics: number,
  p: number,
  seeds: Float64Array,
  start: Float64Array,
  steps: Float64Array,
): Float64Array {
  const n = series.length
  const width = 2 + 2 * harmonics
  const rotations = rotationsOf(season, harmonics)
  const isTransformed = seeds.length > width
  const logs = series.map(Math.log)
  const valuesAt = (lambda: number): Float64Array =>
    !isTransformed
      ? series
      : lambda < NEARLY_LOG
        ? logs
        : logs.map((log) => Math.expm1(lambda * log) / lambda)
  const seedAt = (lambda: number): Float64Array =>
    !isTransformed
      ? seeds
      : new Float64Array(width).map(
          (_, i) =>
            seeds[i] * (2 * lambda - 1) * (lambda - 1) +
            seeds[width + i] * 4 * lambda * (1 - lambda) +
            seeds[2 * width + i] * lambda * (2 * lambda - 1),
        )
  const valueAt = (packed: Float64Array): number => {
    const parameters = unpack(packed, p)
    if (!isAdmissible(parameters, rotations)) return Infinity
    const errors = runFilter(valuesAt(parameters.lambda), parameters, rotations, seedAt(parameters.lambda), 0)
    const squares = dot(errors, errors, n)
    return squares < Infinity ? n * Math.log(Math.max(squares / n, LEAST_MEAN_SQUARE)) : Infinity
  }
  const { point, value } = downhillSimplex(valueAt, start, steps)
  return Float64Array.of(value, ...point, ...seedAt(point[0]))
}

/** The one-step errors on a series that is already transformed, then `horizon` forecasts. */
export function filterTbats(
  series: Float64Array,
  season: number,
  p: number,
  parameters: Float64Array,
  seed: Float64Array,
  horizon: number,
): Float64Array {
  return runFilter(series, unpack(parameters, p), rotationsOf(season, seed.length / 2 - 1), seed, horizon)
}

/** The first state with the least squared errors, which are linear in it. A state that adds nothing is 0. */
export function seedTbats(
  series: Float64Array,
  season: number,
  harmonics: number,
  parameters: Float64Array,
): Float64Array {
  const n = series.length
  const width = 2 + 2 * harmonics
  const zero = new Float64Array(width)
  const columns = Array.from(zero, (_, i) =>
    filterTbats(
      new Float64Array(n),
      season,
      0,
      parameters,
      zero.map((_, j) => Number(i === j)),
      0,
    ),
  )
  columns.push(filterTbats(series, season, 0, parameters, zero, 0))
  const gram = columns.map((a) => Float64Array.from(columns, (b) => dot(a, b, n)))
  const isKept = Array.from(zero, (_, i) => {
    const isIndependent = gram[i][i] > DEPENDENT * dot(columns[i], columns[i], n)
    if (isIndependent) sweep(gram, width + 1, i)
    return isIndependent
  })
  return zero.map((_, i) => (isKept[i] ? -gram[i][width] : 0))
}
