import type { Cell } from './study.js'

/** A relative MSE, and each quarter's share of its sampling error to first order. */
export interface Ratio {
  value: number
  influence: number[]
}

const total = (values: number[]): number => values.reduce((sum, value) => sum + value, 0)

/** From errors by quarter, NaN where a quarter is not scored. */
export function mseRatio(errors: number[], benchmarkErrors: number[]): Ratio {
  const [own, benchmark] = [errors, benchmarkErrors].map((all) =>
    all.map((error) => (Number.isNaN(error) ? 0 : error * error)),
  )
  const benchmarkLoss = total(benchmark)
  const value = total(own) / benchmarkLoss
  return { value, influence: own.map((loss, t) => (loss - value * benchmark[t]) / benchmarkLoss) }
}

/** Of ratios over the same quarters, which keeps their correlation in the standard error. */
export function meanRatio(ratios: Ratio[]): Ratio {
  const meanOf = (part: (ratio: Ratio) => number): number => total(ratios.map(part)) / ratios.length
  return {
    value: meanOf(({ value }) => value),
    influence: ratios[0].influence.map((_, t) => meanOf(({ influence }) => influence[t])),
  }
}

/** A year of lags covers the overlap of forecasts up to three quarters ahead. */
const LAGS = 4

/** Newey and West's standard error, with Bartlett weights. */
export function withStandardError(
  { value, influence }: Ratio,
  lags: number = LAGS,
): Pick<Cell, 'value' | 'standardError'> {
  let variance = 0
  for (let lag = 0; lag <= lags; lag++) {
    const products = total(influence.slice(lag).map((later, t) => later * influence[t]))
    variance += (lag === 0 ? 1 : 2) * (1 - lag / (lags + 1)) * products
  }
  return { value, standardError: Math.sqrt(variance) }
}
