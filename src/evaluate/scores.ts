import type { Panel } from '../panel/panel.js'

export interface Scores {
  mse: number
  rmse: number
  mae: number
  /** The mean of actual minus forecast: positive when the forecasts are too low. */
  bias: number
  /** The mean of 100 |error| / |actual|. NaN if an outcome is 0. */
  mape: number
  /** The mean of 200 |error| / (|actual| + |forecast|), from 0 to 200. */
  smape: number
  /** The MAE over that of repeating the outcome of `season` rows before. NaN if that is 0 or unknown. */
  mase: number
}

/** The rows from `from` on that have a forecast and an outcome. */
export function scoredRowsOf({ actual, starts }: Panel, from: number): Int32Array {
  const rows = new Int32Array(actual.length - from)
  let count = 0
  for (let t = from; t < actual.length; t++) {
    if (starts[t + 1] > starts[t] && !Number.isNaN(actual[t])) rows[count++] = t
  }
  return rows.subarray(0, count)
}

/** The scale of MASE (Hyndman and Koehler 2006), from the rows before `end`. */
export function naiveError(actual: Float64Array, season: number, end: number): number {
  let total = 0
  let count = 0
  for (let t = season; t < end; t++) {
    const change = Math.abs(actual[t] - actual[t - season])
    if (Number.isNaN(change)) continue
    total += change
    count++
  }
  return total > 0 ? total / count : NaN
}

/** The two scores that a benchmark is needed for, without the divisions that the others cost. */
export function errorSizes(
  actual: Float64Array,
  forecast: number[],
  rows: Int32Array,
): Pick<Scores, 'mse' | 'mae'> {
  let absolute = 0
  let squared = 0
  for (let i = 0; i < rows.length; i++) {
    const error = actual[rows[i]] - forecast[rows[i]]
    absolute += Math.abs(error)
    squared += error * error
  }
  return { mse: squared / rows.length, mae: absolute / rows.length }
}

/** All NaN when there are no rows. */
export function score(actual: Float64Array, forecast: number[], rows: Int32Array, naive: number): Scores {
  const n = rows.length
  let sum = 0
  let absolute = 0
  let squared = 0
  let relative = 0
  let symmetric = 0
  for (let i = 0; i < n; i++) {
    const outcome = actual[rows[i]]
    const predicted = forecast[rows[i]]
    const error = outcome - predicted
    const size = Math.abs(error)
    sum += error
    absolute += size
    squared += error * error
    relative += size / Math.abs(outcome)
    if (size > 0) symmetric += size / (Math.abs(outcome) + Math.abs(predicted))
  }
  return {
    mse: squared / n,
    rmse: Math.sqrt(squared / n),
    mae: absolute / n,
    bias: sum / n,
    mape: relative < Infinity ? (100 * relative) / n : NaN,
    smape: (200 * symmetric) / n,
    mase: absolute / n / naive,
  }
}

/** A loss over the benchmark's. Two perfect forecasts are level. */
export function relativeTo(benchmark: number, loss: number): number {
  return loss === benchmark ? 1 : loss / benchmark
}
