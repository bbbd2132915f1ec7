import { sweep, zeroMatrix, type Matrix } from '../../math/matrix.js'
import { addScaled } from '../../math/vector.js'

// A row is a constant, the lags of y, the lags of x, and the outcome.

const LAGS = 4
const OUTCOME = 2 * LAGS + 1
/** A variable with less than this share of its squares left is a mix of the earlier ones. */
const DEPENDENT = 1e-10

function forecastByBic(products: Matrix, latest: number[]): number {
  const rows = products[0][0]
  const exact = DEPENDENT * products[OUTCOME][OUTCOME]
  let best = { bic: Infinity, forecast: NaN }
  for (let p = 0; p <= LAGS; p++) {
    for (let q = 1; q <= LAGS; q++) {
      const swept = products.map((row) => row.slice())
      const used: number[] = []
      for (let k = 0; k <= LAGS + q; k++) {
        if ((k > p && k <= LAGS) || !(swept[k][k] > DEPENDENT * products[k][k])) continue
        sweep(swept, OUTCOME + 1, k)
        used.push(k)
      }
      const bic = rows * Math.log(Math.max(swept[OUTCOME][OUTCOME], exact)) + (p + q) * Math.log(rows)
      if (bic < best.bic)
        best = { bic, forecast: used.reduce((total, k) => total + swept[k][OUTCOME] * latest[k], 0) }
    }
  }
  return best.forecast
}

/**
 * Timmermann's equation 82. Element t forecasts y[t + horizon] from the data up to t, with 0 to 4 lags of y and
 * 1 to 4 of x by BIC on the same rows. It is NaN with fewer than `leastRows` full rows, or a missing lag.
 */
export function bivariateForecasts(
  y: Float64Array,
  x: Float64Array,
  horizon: number,
  leastRows: number,
): Float64Array {
  // Measuring from the first value keeps a high level from swamping the cross-products, without looking ahead.
  const [yLevel, xLevel] = [y, x].map((series) => series.find((value) => !Number.isNaN(value)) ?? 0)
  const lagsOf = (series: Float64Array, t: number, level: number): number[] =>
    Array.from({ length: LAGS }, (_, lag) => (t < lag ? NaN : series[t - lag] - level))
  const regressorsAt = (t: number): number[] => [1, ...lagsOf(y, t, yLevel), ...lagsOf(x, t, xLevel)]
  const products = zeroMatrix(OUTCOME + 1, OUTCOME + 1)
  return y.map((outcome, t) => {
    const row = Float64Array.of(...regressorsAt(t - horizon), outcome - yLevel)
    if (!row.some(Number.isNaN)) products.forEach((sums, i) => addScaled(sums, row, row[i]))
    const latest = regressorsAt(t)
    if (products[0][0] < leastRows || latest.some(Number.isNaN)) return NaN
    return yLevel + forecastByBic(products, latest)
  })
}
