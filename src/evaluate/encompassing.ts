import type { Value } from '../panel/panel.js'
import { check, checkKeys, oneOf } from '../validate.js'
import { completeRows, readColumn, readTable, type Table } from './columns.js'
import { fisherTail } from './distributions.js'
import { readLags, regressWithHac, type HacOptions } from './hac-regression.js'

export interface EncompassingOptions extends HacOptions {
  /** Default `score`. Wald's test is the usual one, but rejects far too often in a short sample. */
  test?: 'score' | 'wald'
}

export interface EncompassingAllOptions extends EncompassingOptions {
  /**
   * Default `differences`, each rival less the forecast. `levels`, the rivals themselves, is how
   * Timmermann prints it, but cannot see noise of the forecast's own that combining would remove.
   */
  regressors?: 'differences' | 'levels'
}

/** The statistic and p-value are NaN when there is nothing to test: too few rows, or no error to explain. */
export interface EncompassingResult {
  /** The chi-squared statistic over the number of restrictions, referred to F. */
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
  options: EncompassingOptions = {},
): EncompassingResult {
  const [outcomes, own, other] = completeRows([
    readColumn(actual, 'actual'),
    readColumn(forecast, 'forecast'),
    readColumn(rival, 'rival'),
  ])
  const given = checkKeys(options, ['horizon', 'lags', 'test'], 'options')
  const result = explainErrors(outcomes, own, [own, other], 0, given)
  result.coefficients[1] += 1
  return result
}

/** Tests that every slope is 0 in actual - forecast = β₀ + Σ β (rival - forecast): Timmermann 3.1. */
export function encompassingAll(
  actual: ArrayLike<Value>,
  forecast: ArrayLike<Value>,
  rivals: Table,
  options: EncompassingAllOptions = {},
): EncompassingResult {
  const [outcomes, own, ...others] = completeRows([
    readColumn(actual, 'actual'),
    readColumn(forecast, 'forecast'),
    ...readTable(rivals, 'rivals'),
  ])
  const given = checkKeys(options, ['horizon', 'lags', 'test', 'regressors'], 'options')
  const form = check(oneOf('differences', 'levels'), given.regressors ?? 'differences', 'regressors')
  const regressors =
    form === 'levels' ? others : others.map((rival) => rival.map((value, t) => value - own[t]))
  return explainErrors(outcomes, own, regressors, 1, given)
}

function explainErrors(
  actual: Float64Array,
  forecast: Float64Array,
  regressors: Float64Array[],
  firstTested: 0 | 1,
  given: Record<string, unknown>,
): EncompassingResult {
  const rows = actual.length
  const kind = check(oneOf('score', 'wald'), given.test ?? 'score', 'test')
  const lags = readLags(given, rows, regressors.length)
  const errors = actual.map((value, t) => value - forecast[t])
  const { coefficients, standardErrors, rank, test } = regressWithHac(errors, regressors, lags)
  const restrictions = rank - firstTested
  const residual = Math.max(rows - rank, 0)
  const statistic = test(firstTested, kind) / restrictions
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
