import { InputError } from '../errors.js'
import { dot, sum, times } from '../evaluate/algebra.js'
import { resolveLoss, type LossSpec } from '../evaluate/loss.js'
import { check, checkItems, checkKeys, realNumber, trueOrFalse } from '../validate.js'
import { minimiseLinex } from './linex.js'
import { pool, type Regime } from './mixture.js'
import { readMoments, secondMoments, solveWeights, type Moments } from './moments.js'

const MOST_REGIMES = 100

/** The outcome comes first, then the forecasts. A list is a mixture of regimes. */
export type Population = Moments | readonly (Moments & { probability: number })[]

export interface OptimalWeightsOptions {
  /** `squared` (the default), or linex with its `a`, which takes each regime to be Gaussian. */
  loss?: LossSpec | string
  /** Default true. */
  intercept?: boolean
}

export interface OptimalWeights {
  weights: number[]
  intercept: number
  /** The expected loss. */
  loss: number
}

/** The linear combination with the least expected loss: Timmermann (8), (9), (27) and (28). */
export function optimalWeights(population: Population, options: OptimalWeightsOptions = {}): OptimalWeights {
  const regimes = readRegimes(population)
  const given = checkKeys(options, ['loss', 'intercept'], 'options')
  const hasIntercept = check(trueOrFalse, given.intercept ?? true, 'intercept')
  const { loss, a } = resolveLoss(given.loss ?? 'squared')
  if (loss === 'squared') return minimiseSquared(pool(regimes), hasIntercept)
  if (a === undefined) {
    throw new InputError('loss', 'must be squared, or linex with its asymmetry', "Write 'linex:a=1', say")
  }
  if (!hasIntercept) throw new InputError('intercept', 'linex loss needs one', 'Leave the option out')
  return minimiseLinex(regimes, a, minimiseSquared(pool(regimes), true).weights)
}

function minimiseSquared(moments: Required<Moments>, hasIntercept: boolean): OptimalWeights {
  const products = hasIntercept ? moments.covariance : secondMoments(moments)
  const amongForecasts = products.slice(1).map((row) => row.slice(1))
  const weights = solveWeights(amongForecasts, products[0].slice(1), 'population')
  const contrast = [1, ...weights.map((weight) => -weight)]
  const bias = dot(contrast, moments.mean)
  const variance = Math.max(dot(contrast, times(moments.covariance, contrast)), 0)
  return { weights, intercept: hasIntercept ? bias : 0, loss: variance + (hasIntercept ? 0 : bias * bias) }
}

function readRegimes(given: unknown): Regime[] {
  if (!Array.isArray(given)) return [{ ...readMoments(given, 'population', 2), probability: 1 }]
  const regimes = checkItems(given, 'population', 1, MOST_REGIMES).map((item, s) => ({
    ...readMoments(item, `population[${s}]`, 2, ['probability']),
    probability: check(
      realNumber({ min: 0, max: 1 }),
      (item as Regime).probability,
      `population[${s}].probability`,
    ),
  }))
  const odd = regimes.findIndex(({ mean }) => mean.length !== regimes[0].mean.length)
  if (odd >= 0) {
    const problem = `has ${regimes[odd].mean.length} variables but the first regime has ${regimes[0].mean.length}`
    throw new InputError(`population[${odd}]`, problem, 'Give the outcome and every forecast in each')
  }
  const total = sum(regimes.map(({ probability }) => probability))
  if (Math.abs(total - 1) > 1e-9)
    throw new InputError('population', `the probabilities sum to ${total}`, 'Make them sum to 1')
  return regimes.filter(({ probability }) => probability > 0)
}
