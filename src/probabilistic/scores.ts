import { tickLoss } from '../engine/reference/probabilistic/index.js'
import { InputError } from '../errors.js'
import { completeRows, readColumn } from '../evaluate/columns.js'
import type { Value } from '../panel/panel.js'
import { check, quote } from '../validate.js'
import {
  anyNumber,
  checkDistribution,
  quantileLevel,
  sortedDistinct,
  type Distribution,
} from './distributions/distribution.js'
import { chance } from './distributions/event.js'
import { Normal } from './distributions/normal.js'
import { checkLevels, checkQuantiles } from './distributions/quantiles.js'

/** Four-point Gauss-Legendre quadrature on [0, 1]. */
const NODES = [0.06943184420297371, 0.33000947820757187, 0.6699905217924281, 0.9305681557970262]
const NODE_WEIGHTS = [0.17392742256872692, 0.3260725774312731, 0.3260725774312731, 0.17392742256872692]

/** The tick loss of Timmermann 6.4. */
export function pinball(level: number, quantile: number, actual: number): number {
  const error = check(anyNumber, actual, 'actual') - check(anyNumber, quantile, 'quantile')
  return tickLoss(check(quantileLevel, level, 'level'), error)
}

/** Twice the mean pinball loss of the quantiles given. With a median and central intervals, the hubs' score. */
export function weightedIntervalScore(
  levels: ArrayLike<number>,
  quantiles: ArrayLike<Value>,
  actual: number,
): number {
  const checked = checkLevels(levels)
  const outcome = check(anyNumber, actual, 'actual')
  const losses = checkQuantiles(quantiles, checked.length, 'quantiles')
    .map((value, l) => tickLoss(checked[l], outcome - value))
    .filter((loss) => !Number.isNaN(loss))
  return (2 * losses.reduce((total, loss) => total + loss, 0)) / losses.length
}

/** The continuous ranked probability score, ∫ (cdf(x) − 1{actual ≤ x})² dx. Lower is better. */
export function crps(forecast: Distribution, actual: number): number {
  const checked = checkDistribution(forecast, 'forecast')
  const outcome = check(anyNumber, actual, 'actual')
  if (checked instanceof Normal) {
    const { mean, variance, deviation } = checked
    const spread = 2 * variance * checked.density(outcome) - deviation / Math.sqrt(Math.PI)
    return (outcome - mean) * (2 * checked.cdf(outcome) - 1) + spread
  }
  const knots = sortedDistinct([...checked.knots(), outcome])
  let total = 0
  for (let i = 1; i < knots.length; i++) {
    const width = knots[i] - knots[i - 1]
    const step = knots[i] > outcome ? 1 : 0
    for (let k = 0; k < NODES.length; k++)
      total += width * NODE_WEIGHTS[k] * (checked.cdf(knots[i - 1] + width * NODES[k]) - step) ** 2
  }
  return total
}

/** The logarithm of the density at the outcome. Higher is better. */
export function logScore(forecast: Distribution, actual: number): number {
  return checkDistribution(forecast, 'forecast').logDensity(check(anyNumber, actual, 'actual'))
}

/** The probability integral transform, which is uniform for calibrated continuous forecasts. */
export function pit(forecast: Distribution, actual: number): number {
  return checkDistribution(forecast, 'forecast').cdf(check(anyNumber, actual, 'actual'))
}

export function checkEventOutcome(actual: unknown, place: string): number {
  if (actual === 0 || actual === 1) return actual
  throw new InputError(place, `must be 0 or 1, not ${quote(actual)}`, 'Write 1 if the event happened')
}

export function brier(probability: number, actual: number): number {
  return (check(chance, probability, 'probability') - checkEventOutcome(actual, 'actual')) ** 2
}

/** The share of outcomes within their intervals, ends included. Rows with a missing value are left out. */
export function coverage(lower: ArrayLike<Value>, upper: ArrayLike<Value>, actual: ArrayLike<Value>): number {
  const [low, high, outcomes] = completeRows([
    readColumn(lower, 'lower'),
    readColumn(upper, 'upper'),
    readColumn(actual, 'actual'),
  ])
  return outcomes.filter((outcome, t) => low[t] <= outcome && outcome <= high[t]).length / outcomes.length
}
