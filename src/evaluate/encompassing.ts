import type { Value } from '../panel/panel.js'
import { completeRows, readColumn, readTable, type Table } from './columns.js'
import { fisherTail } from './distributions.js'
import { readLags, regressWithHac, type HacOptions } from './hac-regression.js'

/** The statistic and p-value are NaN when there is nothing to test: too few rows, or an exact fit. */
export interface EncompassingResult {
  /** The Wald statistic over the number of restrictions, referred to F. */
  statistic: number
  /** Small when the forecast does not encompass, so that combining can improve on it. */
  pValue: number
  degreesOfFreedom: [restrictions: number, residual: number]
  /** The constant first. NaN for a series that is a mix of those before it. */
  coefficients: number[]
  standardErrors: number[]
  /** Those with no missing value. */
  rows: number
  lags: number
}

/** Tests (β₀, β₁, β₂) = (0, 1, 0) in actual = β₀ + β₁ forecast + β₂ rival: Timmermann (32). */
export function encompassing(
  actual: ArrayLike<Value>,
  forecast: ArrayLike<Value>,
  rival: ArrayLike<Value>,
  options: HacOptions = {},
): EncompassingResult {
  const [outcomes, own, other] = completeRows([
    readColumn(actual, 'actual'),
    readColumn(forecast, 'forecast'),
    readColumn(rival, 'rival'),
  ])
  const result = explainErrors(outcomes, own, [own, other], 0, options)
  result.coefficients[1] += 1
  return result
}

/** Tests that every slope is 0 in actual - forecast = β₀ + Σ β rival: Timmermann 3.1. */
export function encompassingAll(
  actual: ArrayLike<Value>,
  forecast: ArrayLike<Value>,
  rivals: Table,
  options: HacOptions = {},
): EncompassingResult {
  const [outcomes, own, ...others] = completeRows([
    readColumn(actual, 'actual'),
    readColumn(forecast, 'forecast'),
    ...readTable(rivals, 'rivals'),
  ])
  return explainErrors(outcomes, own, others, 1, options)
}

function explainErrors(
  actual: Float64Array,
  forecast: Float64Array,
  regressors: Float64Array[],
  firstTested: 0 | 1,
  options: unknown,
): EncompassingResult {
  const rows = actual.length
  const lags = readLags(options, rows, regressors.length)
  const errors = actual.map((value, t) => value - forecast[t])
  const { coefficients, standardErrors, rank, wald } = regressWithHac(errors, regressors, lags)
  const restrictions = rank - firstTested
  const residual = Math.max(rows - rank, 0)
  const statistic = wald(firstTested) / restrictions
  const pValue = fisherTail(statistic, restrictions, residual)
  return {
    statistic,
    pValue,
    degreesOfFreedom: [restrictions, residual],
    coefficients,
    standardErrors,
    rows,
    lags,
  }
}
