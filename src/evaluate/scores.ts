export interface Scores {
  mse: number
  rmse: number
  mae: number
  /** The mean of actual minus forecast: positive when the forecasts are too low. */
  bias: number
}

/** Actual minus forecast, on the rows from `from` on that have both. */
export function errorsOf(actual: ArrayLike<number>, forecast: ArrayLike<number>, from: number): Float64Array {
  const errors = new Float64Array(actual.length - from)
  let count = 0
  for (let t = from; t < actual.length; t++) {
    const error = actual[t] - forecast[t]
    if (!Number.isNaN(error)) errors[count++] = error
  }
  return errors.subarray(0, count)
}

/** All NaN when there are no errors. */
export function score(errors: Float64Array): Scores {
  const n = errors.length
  let sum = 0
  let absolute = 0
  let squared = 0
  for (let t = 0; t < n; t++) {
    sum += errors[t]
    absolute += Math.abs(errors[t])
    squared += errors[t] * errors[t]
  }
  return { mse: squared / n, rmse: Math.sqrt(squared / n), mae: absolute / n, bias: sum / n }
}

/** A loss over the benchmark's. Two perfect forecasts are level. */
export function relativeTo(benchmark: number, loss: number): number {
  return loss === benchmark ? 1 : loss / benchmark
}
