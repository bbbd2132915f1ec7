import {
  COVARIANCE_ESTIMATORS,
  estimateMoments,
  type CovarianceEstimate,
  type CovarianceEstimator,
} from '../covariance.js'
import { InputError } from '../errors.js'
import type { Value } from '../panel/panel.js'
import { checkList, checkWidth, toNumbers } from '../panel/values.js'
import { check, checkKeys, oneOf, plural, trueOrFalse } from '../validate.js'

export interface CovarianceOptions {
  /** Default `sample`. */
  estimator?: CovarianceEstimator
  /** Whether to take each column's mean out. Default false, as in `min-variance`, where bias counts as error. */
  centred?: boolean
}

/** The covariance of forecast errors, given one row for each period, with divisor n. Rows with a gap are left out. */
export function estimateCovariance(
  errors: readonly ArrayLike<Value>[],
  options: CovarianceOptions = {},
): CovarianceEstimate {
  const given = checkKeys(options, ['estimator', 'centred'], 'options')
  const estimator = check(oneOf(...COVARIANCE_ESTIMATORS), given.estimator ?? 'sample', 'estimator')
  const isCentred = check(trueOrFalse, given.centred ?? false, 'centred')
  const all = Array.from(checkList(errors, 'errors'), (row, t) =>
    toNumbers(checkList(row, `errors[${t}]`), `errors[${t}]`),
  )
  const width = all[0]?.length ?? 0
  checkWidth(width, 'errors')
  const uneven = all.findIndex(({ length }) => length !== width)
  if (uneven >= 0)
    throw new InputError(`errors[${uneven}]`, `has ${plural(all[uneven].length, 'value')}, not ${width}`)
  const rows = all.filter((row) => !row.some(Number.isNaN))
  if (rows.length === 0)
    throw new InputError('errors', 'has no row without a gap', 'Fill the gaps, or drop a column')
  const columns = Array.from(all[0], (_, j) => {
    const column = Float64Array.from(rows, (row) => row[j])
    const mean = isCentred ? column.reduce((total, value) => total + value) / rows.length : 0
    return column.map((value) => value - mean)
  })
  return estimateMoments(columns, new Float64Array(rows.length).fill(1), estimator)
}
