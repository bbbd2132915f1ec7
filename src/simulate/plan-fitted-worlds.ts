import type {
  AutoregressionWorldPlan,
  FittedPlan,
  QuantityPlan,
  RegressionWorldPlan,
} from '../engine/world-plan.js'
import { InputError } from '../errors.js'
import { check, checkItems, checkKeys, isRecord, quote, trueOrFalse, wholeNumber } from '../validate.js'
import { autocorrelation, periodCount } from './plan-error-world.js'
import { MOST_CELLS, STANDARD_NORMAL, planDistribution } from './plan-quantities.js'

const SHARED_KEYS = ['type', 'periods', 'estimation', 'refit', 'noise', 'candidates']
const MOST_TERMS = 100
const MOST_CANDIDATES = 1000
/** The search is exponential in the worst case. */
const MOST_SCREENED = 26

type Fields = Record<string, unknown>

function planFitting(
  world: Fields,
  features: number,
  unknowns: number,
): Omit<FittedPlan, 'forecasters' | 'models'> {
  const periods = check(periodCount, world.periods, 'world.periods')
  const estimation = check(periodCount, world.estimation, 'world.estimation')
  if (estimation <= unknowns) {
    throw new InputError(
      'world.estimation',
      `${estimation} rows cannot fit the largest candidate`,
      `Give more than ${unknowns}`,
    )
  }
  if ((periods + estimation) * features > MOST_CELLS) {
    throw new InputError(
      'world.periods',
      `${periods + estimation} rows of ${features} terms are more than ${MOST_CELLS} values`,
    )
  }
  return {
    periods,
    estimation,
    refit: check(trueOrFalse, world.refit ?? true, 'world.refit'),
    noise: planDistribution(world.noise ?? STANDARD_NORMAL, 'world.noise'),
  }
}

function planCoefficients(given: unknown, place: string): QuantityPlan {
  return checkItems(given, place, 1, MOST_TERMS).map((item, k) => planDistribution(item, `${place}[${k}]`))
}

export function planRegressionWorld(given: unknown): RegressionWorldPlan {
  const world = checkKeys(
    given,
    [...SHARED_KEYS, 'coefficients', 'correlation', 'persistence'],
    'world',
    'key',
  )
  const coefficients = planCoefficients(world.coefficients, 'world.coefficients')
  const predictors = coefficients.length
  const data = {
    kind: 'regression',
    predictors,
    coefficients,
    correlation: check(autocorrelation, world.correlation ?? 0, 'world.correlation'),
    persistence: check(autocorrelation, world.persistence ?? 0, 'world.persistence'),
  } as const
  if (isRecord(world.candidates)) {
    const { bestSubsets, intercept } = checkKeys(
      world.candidates,
      ['bestSubsets', 'intercept'],
      'world.candidates',
      'key',
    )
    if (predictors > MOST_SCREENED) {
      throw new InputError(
        'world.coefficients',
        `best subsets can be searched among at most ${MOST_SCREENED} predictors`,
      )
    }
    return {
      ...data,
      ...planFitting(world, predictors, predictors + 1),
      forecasters: check(wholeNumber(1, predictors), bestSubsets, 'world.candidates.bestSubsets'),
      screening: { intercept: check(trueOrFalse, intercept ?? true, 'world.candidates.intercept') },
      models: [],
      exponentials: [],
    }
  }
  const exponentials: number[] = []
  const models = checkItems(world.candidates, 'world.candidates', 1, MOST_CANDIDATES).map((terms, j) => {
    const place = `world.candidates[${j}]`
    const features = checkItems(terms, place, 1, MOST_TERMS).map((term, k) =>
      featureOf(term, `${place}[${k}]`, predictors, exponentials),
    )
    if (new Set(features).size < features.length) throw new InputError(place, 'repeats a term')
    return features
  })
  const fitting = planFitting(
    world,
    predictors + exponentials.length,
    Math.max(...models.map(({ length }) => length)),
  )
  return { ...data, ...fitting, forecasters: models.length, models, exponentials }
}

/** A term's place among the features. Adds to `exponentials` as it needs. */
function featureOf(term: unknown, place: string, predictors: number, exponentials: number[]): number {
  if (term === 'intercept') return 0
  const [, plain, transformed] = (typeof term === 'string' && /^(?:x(\d+)|exp\(x(\d+)\))$/.exec(term)) || []
  const predictor = Number(plain ?? transformed)
  if (!(predictor >= 1 && predictor <= predictors)) {
    throw new InputError(
      place,
      `unknown term ${quote(term)}`,
      `Write intercept, x1 to x${predictors}, or exp(x1) and so on`,
    )
  }
  if (plain !== undefined) return predictor
  if (!exponentials.includes(predictor)) exponentials.push(predictor)
  return predictors + 1 + exponentials.indexOf(predictor)
}

export function planAutoregressionWorld(given: unknown): AutoregressionWorldPlan {
  const world = checkKeys(given, [...SHARED_KEYS, 'regimes', 'stationary', 'intercept'], 'world', 'key')
  const orders = checkItems(world.candidates, 'world.candidates', 1, MOST_CANDIDATES).map((order, j) =>
    check(wholeNumber(1, MOST_TERMS), order, `world.candidates[${j}]`),
  )
  // The series starts from zeros, so lag k is of no use in its first k rows.
  const fitting = planFitting(world, Math.max(...orders), 2 * Math.max(...orders) + 1)
  let earliest = 1
  const regimes = checkItems(world.regimes, 'world.regimes', 1, 1000).map((regime, r) => {
    const place = `world.regimes[${r}]`
    const fields = checkKeys(regime, ['from', 'coefficients'], place, 'key')
    const from = check(
      wholeNumber(earliest, r === 0 ? 1 : fitting.periods),
      fields.from ?? (r === 0 ? 1 : undefined),
      `${place}.from`,
    )
    earliest = from + 1
    return { from: from - 1, coefficients: planCoefficients(fields.coefficients, `${place}.coefficients`) }
  })
  const hasIntercept = check(trueOrFalse, world.intercept ?? true, 'world.intercept')
  return {
    kind: 'autoregression',
    ...fitting,
    forecasters: orders.length,
    models: orders.map((order) =>
      Array.from({ length: order + 1 }, (_, lag) => lag).slice(hasIntercept ? 0 : 1),
    ),
    lags: Math.max(...orders, ...regimes.map(({ coefficients }) => coefficients.length)),
    regimes,
    stationary: check(trueOrFalse, world.stationary ?? true, 'world.stationary'),
  }
}
