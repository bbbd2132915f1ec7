import type { Value } from '../panel/panel.js'
import { checkKeys } from '../validate.js'
import { completeRows, readColumn } from './columns.js'
import { studentCdf } from './distributions.js'
import { readLags, regressWithHac, type HacOptions } from './hac-regression.js'

/** The statistic and p-value are NaN when there is nothing to test: too few rows, or equal errors. */
export interface ClarkWestResult {
  statistic: number
  /** One-sided: small when the larger model's extra terms help. */
  pValue: number
  /** The smaller model's MSE, less the larger's once that is cleared of estimation noise. */
  adjustedDifference: number
  standardError: number
  /** Those with no missing value. */
  rows: number
  lags: number
}

/** Clark and West (2007): equal accuracy of two models, the second of which contains the first. */
export function clarkWest(
  smallerErrors: ArrayLike<Value>,
  largerErrors: ArrayLike<Value>,
  options: HacOptions = {},
): ClarkWestResult {
  const [smaller, larger] = completeRows([
    readColumn(smallerErrors, 'smallerErrors'),
    readColumn(largerErrors, 'largerErrors'),
  ])
  const rows = smaller.length
  const lags = readLags(checkKeys(options, ['horizon', 'lags'], 'options'), rows, 0)
  // e₁² - (e₂² - (e₁ - e₂)²), without the cancellation.
  const adjusted = smaller.map((error, t) => 2 * error * (error - larger[t]))
  const { coefficients, standardErrors } = regressWithHac(adjusted, [], lags)
  const [adjustedDifference] = coefficients
  const [standardError] = standardErrors
  const statistic = standardError > 0 ? adjustedDifference / standardError : NaN
  return {
    statistic,
    pValue: studentCdf(-statistic, rows - 1),
    adjustedDifference,
    standardError,
    rows,
    lags,
  }
}
