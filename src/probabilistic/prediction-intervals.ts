import { completeRows, readColumn } from '../evaluate/columns.js'
import {
  INTERVAL_WINDOW,
  errorIntervals,
  readIntervalLevels,
  type ErrorInterval,
} from '../evaluate/error-intervals.js'
import type { Value } from '../panel/panel.js'
import { check, checkKeys, wholeNumber } from '../validate.js'

export interface PredictionIntervalOptions {
  /** In percent. Default 80 and 95. */
  levels?: readonly number[]
  /** Row t uses the errors of rows up to t - delay. Default 1. */
  delay?: number
  /** How many of the latest errors are used. Default 1000. */
  window?: number
}

/** Intervals around any real-time point forecast, from the errors known at each row. */
export function predictionIntervals(
  actual: ArrayLike<Value>,
  forecast: ArrayLike<Value>,
  options: PredictionIntervalOptions = {},
): ErrorInterval[] {
  const columns = [readColumn(actual, 'actual'), readColumn(forecast, 'forecast')]
  // Refuses columns of different lengths.
  completeRows(columns)
  const given = checkKeys(options, ['levels', 'delay', 'window'], 'options')
  return errorIntervals(columns[0].values, columns[1].values, {
    levels: readIntervalLevels(given.levels ?? [80, 95]),
    delay: check(wholeNumber(1), given.delay ?? 1, 'delay'),
    window: check(wholeNumber(1), given.window ?? INTERVAL_WINDOW, 'window'),
    scoreFrom: 0,
  })
}
