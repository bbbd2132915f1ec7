import type { ModelKernels } from '../../engine/reference/models/index.js'
import { meanOf } from './ar.js'
import { spreadOf } from './scaling.js'

export interface ArmaOrder {
  readonly p: number
  readonly q: number
  readonly seasonalP: number
  readonly seasonalQ: number
  readonly hasMean: boolean
}

export interface Arma {
  readonly order: ArmaOrder
  readonly logLikelihood: number
  /** False if a root is within 1% of the unit circle. */
  readonly hasDistantRoots: boolean
  readonly mean: number
  /** The seasonal factors are multiplied in: x[t] = Σ ar[i] x[t − 1 − i] + e[t] + Σ ma[i] e[t − 1 − i]. */
  readonly ar: Float64Array
  readonly ma: Float64Array
  /** Where the optimiser stopped, in its own terms. */
  readonly point: Float64Array
  forecast(horizon: number): Float64Array
}

export function coefficientCount({ p, q, seasonalP, seasonalQ, hasMean }: ArmaOrder): number {
  return p + q + seasonalP + seasonalQ + Number(hasMean)
}

type ArmaFitter = (order: ArmaOrder, start?: Float64Array) => Arma

/** Fits seasonal ARMA models to a series that is not constant, by exact maximum likelihood. */
export function armaFitter(kernels: ModelKernels, series: Float64Array, season: number): ArmaFitter {
  const unit = spreadOf(series)
  const average = meanOf(series)
  const scaled = series.map((value) => value / unit)
  const centred = series.map((value) => (value - average) / unit)
  return (order, start = new Float64Array(coefficientCount(order))) => {
    const { p, q, seasonalP, seasonalQ, hasMean } = order
    const result = kernels.fitArma(hasMean ? centred : scaled, p, q, seasonalP, seasonalQ, season, start)
    let used = 2
    const take = (count: number): Float64Array => result.subarray(used, (used += count))
    const point = take(start.length)
    const ar = take(p + seasonalP * season).map((value) => -value)
    const ma = take(q + seasonalQ * season)
    const firstForecasts = result.subarray(used)
    const mean = hasMean ? average + unit * point[point.length - 1] : 0
    return {
      order,
      logLikelihood: -series.length * (result[0] + Math.log(unit) + (1 + Math.log(2 * Math.PI)) / 2),
      hasDistantRoots: result[1] === 1,
      mean,
      ar,
      ma,
      point,
      forecast(horizon) {
        const path = new Float64Array(horizon)
        for (let t = 0; t < horizon; t++) {
          path[t] = firstForecasts[t] ?? ar.reduce((total, value, i) => total + value * path[t - 1 - i], 0)
        }
        return path.map((value) => mean + unit * value)
      },
    }
  }
}
