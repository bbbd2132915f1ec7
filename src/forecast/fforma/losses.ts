import { meanOf } from '../models/ar.js'
import type { Example } from './boost.js'
import type { Features } from './trees.js'

/** A series cut in two, and what the pool made of the first part. */
export interface Trial {
  features: Features
  season: number
  past: Float64Array
  future: Float64Array
  /** One for each model; undefined where it could not be fitted. */
  forecasts: (Float64Array | undefined)[]
}

/** In units of the naive forecast's mean loss. One runaway forecast would otherwise outweigh the collection. */
const LARGEST_LOSS = 20

/** In percent, from 0 to 200. */
export function smape(actual: Float64Array, forecast: Float64Array): number {
  return meanOf(
    actual.map((value, t) =>
      value === forecast[t]
        ? 0
        : (200 * Math.abs(value - forecast[t])) / (Math.abs(value) + Math.abs(forecast[t])),
    ),
  )
}

/** 0 for a past that repeats exactly, which gives no scale. */
export function mase({ past, future, season }: Trial, forecast: Float64Array): number {
  const lag = past.length > season ? season : 1
  const scale = meanOf(past.subarray(lag).map((value, t) => Math.abs(value - past[t])))
  return scale > 0 ? meanOf(future.map((value, t) => Math.abs(value - forecast[t]))) / scale : 0
}

/** The M4 competition's overall weighted average: sMAPE and MASE, each over the naive forecast's mean. */
export function examplesOf(trials: readonly Trial[]): Example[] {
  const measures = [(trial: Trial, forecast: Float64Array) => smape(trial.future, forecast), mase]
  const naiveOf = ({ past, future }: Trial): Float64Array => future.map(() => past[past.length - 1])
  const units = measures.map(
    (measure) => meanOf(Float64Array.from(trials, (trial) => measure(trial, naiveOf(trial)))) || 1,
  )
  const lossOf = (trial: Trial, forecast: Float64Array): number =>
    Math.min(
      LARGEST_LOSS,
      meanOf(Float64Array.from(measures, (measure, k) => measure(trial, forecast) / units[k])),
    )
  return trials.map((trial) => ({
    features: trial.features,
    losses: Float64Array.from(trial.forecasts, (forecast) => (forecast ? lossOf(trial, forecast) : NaN)),
  }))
}
