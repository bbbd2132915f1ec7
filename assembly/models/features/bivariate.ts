import { Vector, addScaled, copy, fill } from '../../math/vector'
import { Numbers } from '../../numbers'

// A row is a constant, the lags of y, the lags of x, and the outcome. Under the rows' cross-products lies
// the row to forecast from: elimination leaves minus the forecast in its last cell.

const LAGS = 4
const OUTCOME = 2 * LAGS + 1
const WIDTH = OUTCOME + 1
const DEPENDENT: f64 = 1e-10

function firstKnown(series: Numbers): f64 {
  for (let t = 0; t < series.length; t++) if (!isNaN(series.values[t])) return series.values[t]
  return 0
}

/** False if anything is missing. */
function readRow(row: Vector, y: Vector, x: Vector, t: i32, yLevel: f64, xLevel: f64, outcome: f64): bool {
  row[0] = 1
  for (let lag = 0; lag < LAGS; lag++) {
    row[1 + lag] = y[t - lag] - yLevel
    row[1 + LAGS + lag] = x[t - lag] - xLevel
  }
  row[OUTCOME] = outcome - yLevel
  for (let j = 1; j < WIDTH; j++) if (isNaN(row[j])) return false
  return true
}

function eliminate(work: Vector, products: Vector, k: i32): void {
  const pivot = work[k * WIDTH + k]
  if (!(pivot > DEPENDENT * products[k * WIDTH + k])) return
  for (let i = k + 1; i <= WIDTH; i++)
    addScaled(work.from(i * WIDTH), work.from(k * WIDTH), -work[i * WIDTH + k] / pivot, WIDTH)
}

function forecastByBic(products: Vector, withOwnLags: Vector, work: Vector): f64 {
  const cells = (WIDTH + 1) * WIDTH
  const rows = products[0]
  const exact = DEPENDENT * products[OUTCOME * WIDTH + OUTCOME]
  let least = Infinity
  let forecast = NaN
  copy(withOwnLags, products, cells)
  for (let p = 0; p <= LAGS; p++) {
    eliminate(withOwnLags, products, p)
    copy(work, withOwnLags, cells)
    for (let q = 1; q <= LAGS; q++) {
      eliminate(work, products, LAGS + q)
      const bic = rows * Math.log(max(work[OUTCOME * WIDTH + OUTCOME], exact)) + (p + q) * Math.log(rows)
      if (bic < least) {
        least = bic
        forecast = -work[cells - 1]
      }
    }
  }
  return forecast
}

export function bivariateForecasts(y: Numbers, x: Numbers, horizon: i32, leastRows: i32): Numbers {
  const forecasts = new Numbers(y.length)
  fill(forecasts.values, NaN, y.length)
  const cells = (WIDTH + 1) * WIDTH
  const products = Vector.zeros(cells)
  const withOwnLags = Vector.zeros(cells)
  const work = Vector.zeros(cells)
  const row = Vector.zeros(WIDTH)
  const yLevel = firstKnown(y)
  const xLevel = firstKnown(x)
  for (let t = LAGS - 1 + horizon; t < y.length; t++) {
    if (readRow(row, y.values, x.values, t - horizon, yLevel, xLevel, y.values[t]))
      for (let i = 0; i < WIDTH; i++) addScaled(products.from(i * WIDTH), row, row[i], WIDTH)
    const latest = products.from(WIDTH * WIDTH)
    if (products[0] >= leastRows && readRow(latest, y.values, x.values, t, yLevel, xLevel, yLevel))
      forecasts.values[t] = yLevel + forecastByBic(products, withOwnLags, work)
  }
  return forecasts
}
