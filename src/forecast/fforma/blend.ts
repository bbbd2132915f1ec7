/** The weighted mean of the forecasts that are not NaN. */
export function blend(weights: ArrayLike<number>, forecasts: ArrayLike<number>): number {
  let [total, mass] = [0, 0]
  for (let m = 0; m < forecasts.length; m++) {
    if (Number.isNaN(forecasts[m])) continue
    total += weights[m] * forecasts[m]
    mass += weights[m]
  }
  return total / mass
}
