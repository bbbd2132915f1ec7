import {
  Pair,
  add,
  both,
  div,
  first,
  greater,
  isBelow,
  laneSum,
  magnitude,
  mul,
  mulAdd,
  second,
  sub,
} from '../../math/simd'
import { Vector, copy } from '../../math/vector'
import { Numbers } from '../../numbers'
import { ArmaCovariance } from './arma-covariance'
import { LagPolynomial } from './lag-polynomial'
import { Lanes, pairOf } from './lanes'
import { QuasiNewton, SmoothObjective } from './quasi-newton'
import { hasDistantRoots } from './roots'

const NUDGE: f64 = 1e-5
const LONGEST_STEP: f64 = 0.5
const TOLERANCE: f64 = 1e-7
const ITERATIONS = 100
/** The gain is constant once its increments are below this. */
const SETTLED: f64 = 1e-11
const ROWS_BETWEEN_CHECKS = 16
/** No prediction beats the innovations, whose variance is 1, unless rounding has taken over. */
const LEAST_VARIANCE: f64 = 0.999

function logOf(x: Pair): Pair {
  return pairOf(Math.log(first(x)), Math.log(second(x)))
}

function hasSettled(increment: Lanes, length: i32): bool {
  let size = both(0)
  for (let i = 0; i < length; i++) size = greater(size, magnitude(increment[i]))
  return laneSum(size) < SETTLED
}

/** Minus the exact log likelihood per value, less constants, at two points at once: a central difference. */
class ArmaLikelihood extends SmoothObjective {
  readonly width: i32
  /** From element t, the predictions of values t, t + 1, … from those before t. */
  readonly predictions: Lanes
  private readonly increments: Lanes
  private readonly gain: Lanes
  private readonly points: Lanes
  private readonly covariance: ArmaCovariance

  constructor(
    private readonly series: Numbers,
    private readonly ar: LagPolynomial,
    private readonly ma: LagPolynomial,
    private readonly hasMean: bool,
    private readonly size: i32,
  ) {
    super()
    const width = max(ar.degree, ma.degree + 1)
    this.width = width
    this.predictions = Lanes.zeros(series.length + width)
    this.increments = Lanes.zeros(series.length + width)
    this.gain = Lanes.zeros(width + 1)
    this.points = Lanes.zeros(size)
    this.covariance = new ArmaCovariance(ar, ma, width)
  }

  valueAt(point: Vector): f64 {
    for (let i = 0; i < this.size; i++) this.points[i] = point.twice(i)
    return first(this.atPoints())
  }

  gradientAt(point: Vector, out: Vector): void {
    for (let i = 0; i < this.size; i++) {
      this.points[i] = pairOf(point[i] + NUDGE, point[i] - NUDGE)
      const values = this.atPoints()
      out[i] = (first(values) - second(values)) / (2 * NUDGE)
      this.points[i] = point.twice(i)
    }
  }

  /** The Kalman filter by the Chandrasekhar recursions: a stationary start makes each change of covariance rank 1. */
  private atPoints(): Pair {
    const ar = this.ar
    const width = this.width
    const values = this.series.values
    const n = this.series.length
    const rest = this.ma.take(ar.take(this.points))
    const mean = this.hasMean ? rest[0] : both(0)
    this.covariance.writeTo(this.gain)
    let variance = this.gain[0]
    const gain = this.gain.from(1)
    for (let i = 0; i < width; i++) this.increments[i] = gain[i]
    this.predictions.clear(width)

    let squares = both(0)
    let logDeterminant = both(0)
    let product = both(1)
    let precision = div(both(1), variance)
    let isSettled = false
    for (let t = 0; t < n; t++) {
      const ahead = this.predictions.from(t + 1)
      const error = sub(sub(values.twice(t), mean), ahead[-1])
      const weighted = mul(error, precision)
      squares = mulAdd(error, weighted, squares)
      product = mul(product, variance)
      ahead[width - 1] = ar.continuation(ahead.from(width - 1))
      const increment = this.increments.from(t + 1)
      if (isSettled) {
        for (let i = 0; i < width; i++) ahead[i] = mulAdd(gain[i], weighted, ahead[i])
      } else {
        const reflection = mul(increment[-1], precision)
        increment[width - 1] = ar.continuation(increment.from(width - 1))
        for (let i = 0; i < width; i++) {
          const oldGain = gain[i]
          const oldIncrement = increment[i]
          ahead[i] = mulAdd(oldGain, weighted, ahead[i])
          gain[i] = sub(oldGain, mul(reflection, oldIncrement))
          increment[i] = sub(oldIncrement, mul(reflection, oldGain))
        }
        variance = sub(variance, mul(reflection, increment[-1]))
        precision = div(both(1), variance)
      }
      if (t % ROWS_BETWEEN_CHECKS == ROWS_BETWEEN_CHECKS - 1) {
        isSettled = isSettled || hasSettled(increment, width)
        logDeterminant = add(logDeterminant, logOf(product))
        product = both(1)
      }
    }
    const count = both(f64(n))
    const value = add(logOf(div(squares, count)), div(add(logDeterminant, logOf(product)), count))
    return v128.bitselect(mul(value, both(0.5)), both(Infinity), isBelow(both(LEAST_VARIANCE), variance))
  }
}

function append(out: Vector, lanes: Lanes, length: i32): Vector {
  for (let i = 0; i < length; i++) out[i] = first(lanes[i])
  return out.from(length)
}

/** See src/engine/reference/models/arima/arma.ts. */
export function fitArma(
  series: Numbers,
  p: i32,
  q: i32,
  seasonalP: i32,
  seasonalQ: i32,
  season: i32,
  start: Numbers,
): Numbers {
  const size = start.length
  const point = start.values
  const ar = new LagPolynomial(p, seasonalP, season)
  const ma = new LagPolynomial(q, seasonalQ, season)
  const likelihood = new ArmaLikelihood(series, ar, ma, size > p + q + seasonalP + seasonalQ, size)
  if (size > 0)
    new QuasiNewton(size, LONGEST_STEP, TOLERANCE).minimise(likelihood, point, ITERATIONS, -Infinity)

  const result = new Numbers(2 + size + ar.degree + ma.degree + likelihood.width)
  result.values[0] = likelihood.valueAt(point)
  copy(result.values.from(2), point, size)
  const arOut = result.values.from(2 + size)
  const maOut = append(arOut, ar.coefficients.from(1), ar.degree)
  const forecastsOut = append(maOut, ma.coefficients.from(1), ma.degree)
  append(forecastsOut, likelihood.predictions.from(series.length), likelihood.width)
  const scratch = Vector.zeros(likelihood.width)
  result.values[1] = f64(
    hasDistantRoots(arOut, ar.degree, scratch) && hasDistantRoots(maOut, ma.degree, scratch),
  )
  return result
}
