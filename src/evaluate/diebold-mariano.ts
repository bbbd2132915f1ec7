import type { Value } from '../panel/panel.js'
import { check, checkKeys, oneOf, realNumber, wholeNumber } from '../validate.js'
import { completeRows, readColumn } from './columns.js'
import { studentCdf } from './distributions.js'

export interface DieboldMarianoOptions {
  /** Errors up to horizon - 1 rows apart may be correlated. Default 1. */
  horizon?: number
  /** The loss is |error|^power. Default 2. */
  power?: number
  /** `less` asks whether the first forecast is the more accurate. Default `two-sided`. */
  alternative?: 'two-sided' | 'less' | 'greater'
  /** Default `acf`, which gives way to `bartlett` when it is not positive. */
  variance?: 'acf' | 'bartlett'
}

/** The statistic and p-value are NaN when there is nothing to test: too few rows, or a constant difference. */
export interface DieboldMarianoResult {
  /** Negative when the first forecast has the smaller loss. */
  statistic: number
  pValue: number
  /** The estimator that was used. */
  variance: 'acf' | 'bartlett'
}

/** Diebold and Mariano (1995), corrected as in Harvey, Leybourne and Newbold (1997). Skips rows with a missing error. */
export function dieboldMariano(
  firstErrors: ArrayLike<Value>,
  secondErrors: ArrayLike<Value>,
  options: DieboldMarianoOptions = {},
): DieboldMarianoResult {
  const [first, second] = completeRows([
    readColumn(firstErrors, 'firstErrors'),
    readColumn(secondErrors, 'secondErrors'),
  ])
  const given = checkKeys(options, ['horizon', 'power', 'alternative', 'variance'], 'options')
  const power = check(realNumber({ above: 0 }), given.power ?? 2, 'power')
  const differences = first.map((error, t) => Math.abs(error) ** power - Math.abs(second[t]) ** power)
  return testLossDifferences(
    differences.filter((difference) => !Number.isNaN(difference)),
    check(wholeNumber(1), given.horizon ?? 1, 'horizon'),
    check(oneOf('two-sided', 'less', 'greater'), given.alternative ?? 'two-sided', 'alternative'),
    check(oneOf('acf', 'bartlett'), given.variance ?? 'acf', 'variance'),
  )
}

/** Overwrites `differences`. */
export function testLossDifferences(
  differences: Float64Array,
  horizon: number,
  alternative: NonNullable<DieboldMarianoOptions['alternative']>,
  preferred: DieboldMarianoResult['variance'] = 'acf',
): DieboldMarianoResult {
  const n = differences.length
  const untestable = { statistic: NaN, pValue: NaN, variance: preferred }
  if (n <= horizon) return untestable
  const mean = standardise(differences)
  let acf = 0
  let bartlett = 0
  for (let lag = 0; lag < horizon; lag++) {
    let products = 0
    for (let t = lag; t < n; t++) products += differences[t] * differences[t - lag]
    const term = ((lag === 0 ? 1 : 2) * products) / n
    acf += term
    bartlett += term * (1 - lag / horizon)
  }
  // A constant difference leaves only rounding, on a scale where the largest difference is 1.
  if (!(bartlett > 1e-24)) return untestable
  const variance = preferred === 'acf' && acf > 0 ? 'acf' : 'bartlett'
  const correction = (n + 1 - 2 * horizon + (horizon * (horizon - 1)) / n) / n
  const statistic = mean * Math.sqrt((correction * n) / (variance === 'acf' ? acf : bartlett))
  const tail = { less: statistic, greater: -statistic, 'two-sided': -Math.abs(statistic) }[alternative]
  return { statistic, pValue: (alternative === 'two-sided' ? 2 : 1) * studentCdf(tail, n - 1), variance }
}

/** Centres the values and divides by the largest, so that products cannot overflow. Returns the scaled mean. */
function standardise(values: Float64Array): number {
  let total = 0
  let largest = 0
  for (let t = 0; t < values.length; t++) {
    total += values[t]
    const size = Math.abs(values[t])
    if (size > largest) largest = size
  }
  const mean = total / values.length
  const factor = 1 / largest
  for (let t = 0; t < values.length; t++) values[t] = (values[t] - mean) * factor
  return mean * factor
}
