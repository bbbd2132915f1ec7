import { completeRows, readColumn, readTable, type Column, type Table } from '../evaluate/columns.js'
import { studentCdf } from '../evaluate/distributions.js'
import { readLags, regressWithHac, type HacOptions } from '../evaluate/hac-regression.js'
import type { Value } from '../panel/panel.js'
import { InputError } from '../errors.js'
import { check, checkKeys, wholeNumber } from '../validate.js'
import { chance } from './distributions/event.js'
import { checkEventOutcome } from './scores.js'

export interface SufficiencyOptions {
  /** Probabilities are rounded to multiples of 1 / steps. Default 10. */
  steps?: number
}

/** A description of the sample, not a test. */
export interface SufficiencyResult {
  /** Whether the first forecaster, once calibrated, serves every user at least as well as the second. */
  firstIsSufficient: boolean
  secondIsSufficient: boolean
  rows: number
}

export interface ExtraneousResult {
  name: string
  /** NaN for a forecast that is a mix of the others, which is extraneous outright. */
  coefficient: number
  standardError: number
  /** Small when the forecast says something that the others do not. */
  pValue: number
}

function readEvents(actual: unknown, forecasts: Column[]): Float64Array[] {
  const outcomes = readColumn(actual, 'actual')
  outcomes.values.forEach((value, t) => Number.isNaN(value) || checkEventOutcome(value, `actual[${t}]`))
  for (const { values, place } of forecasts)
    values.forEach((value, t) => Number.isNaN(value) || check(chance, value, `${place}, row ${t}`))
  const columns = completeRows([outcomes, ...forecasts])
  if (columns[0].length > 0) return columns
  throw new InputError('actual', 'no row has an outcome and every forecast', 'Give at least one')
}

/** For each probability stated, how often that was and how often the event followed. */
function tally(
  outcomes: Float64Array,
  stated: Float64Array,
  steps: number,
): { rows: number; events: number }[] {
  const groups = Array.from({ length: steps + 1 }, () => ({ rows: 0, events: 0 }))
  stated.forEach((probability, t) => {
    const group = groups[Math.round(probability * steps)]
    group.rows++
    group.events += outcomes[t]
  })
  return groups.filter(({ rows }) => rows > 0)
}

/**
 * Timmermann 6.1. The stochastic transformation exists exactly when one forecaster's calibrated
 * probabilities are a mean-preserving spread of the other's (DeGroot and Fienberg 1983).
 */
export function sufficiency(
  actual: ArrayLike<Value>,
  first: ArrayLike<Value>,
  second: ArrayLike<Value>,
  options: SufficiencyOptions = {},
): SufficiencyResult {
  const steps = check(wholeNumber(1, 1000), checkKeys(options, ['steps'], 'options').steps ?? 10, 'steps')
  const [outcomes, ...stated] = readEvents(actual, [readColumn(first, 'first'), readColumn(second, 'second')])
  const tallies = stated.map((column) => tally(outcomes, column, steps))
  // What acting above a threshold gains is piecewise linear in it, so the kinks are enough to check.
  const advantages = tallies.flat().map((kink) => {
    const [own, other] = tallies.map((groups) =>
      groups.reduce(
        (gain, { rows, events }) => gain + Math.max(events - (rows * kink.events) / kink.rows, 0),
        0,
      ),
    )
    return (own - other) / outcomes.length
  })
  return {
    firstIsSufficient: advantages.every((advantage) => advantage > -1e-12),
    secondIsSufficient: advantages.every((advantage) => advantage < 1e-12),
    rows: outcomes.length,
  }
}

/** Timmermann (74), for each forecast of an event, by a linear regression of the outcome on them all. */
export function extraneousForecasts(
  actual: ArrayLike<Value>,
  forecasts: Table,
  options: HacOptions = {},
): ExtraneousResult[] {
  const columns = readTable(forecasts, 'forecasts')
  const [outcomes, ...stated] = readEvents(actual, columns)
  const lags = readLags(checkKeys(options, ['horizon', 'lags'], 'options'), outcomes.length, stated.length)
  return columns.map(({ name }, j) => {
    // Last, so that it is the one dropped if the others explain it.
    const { coefficients, standardErrors, rank } = regressWithHac(
      outcomes,
      [...stated.toSpliced(j, 1), stated[j]],
      lags,
    )
    const [coefficient, standardError] = [coefficients[stated.length], standardErrors[stated.length]]
    const pValue = 2 * studentCdf(-Math.abs(coefficient / standardError), outcomes.length - rank)
    return { name, coefficient, standardError, pValue }
  })
}
