import { check, checkItems, realNumber, trueOrFalse, type Rule } from '../validate.js'

/** Keeps every simulated value, and its square, far from overflow. */
const LARGEST = 1e30

type Both = readonly [first: number, second: number]

/** actual = one of two factors + shock; forecast j = slope × (factor j + noise). Timmermann (30). */
export interface RegimeModel {
  /** The chance that the outcome follows the first factor. Default 0.5. */
  probability?: number
  /** Default 0 and 0. */
  factorMeans?: Both
  /** Default 1 and 1, as are `noiseVariances`. */
  factorVariances?: Both
  /** Default 0. */
  factorCorrelation?: number
  noiseVariances?: Both
  /** Default 1. */
  shockVariance?: number
  /** Whether each slope is that of the outcome on what the forecaster sees, rather than 1. Default true. */
  projected?: boolean
}

/** The first three belong to the simulated world, and have no bearing on the population's moments. */
export const REGIME_MODEL_KEYS = [
  'type',
  'periods',
  'persistence',
  'probability',
  'factorMeans',
  'factorVariances',
  'factorCorrelation',
  'noiseVariances',
  'shockVariance',
  'projected',
]

export function readRegimeModel(given: Record<string, unknown>, place: string): Required<RegimeModel> {
  const one = <T>(key: keyof RegimeModel, rule: Rule<T>, fallback: T): T =>
    check(rule, given[key] ?? fallback, `${place}.${key}`)
  const both = (key: keyof RegimeModel, rule: Rule<number>, fallback: number): Both => {
    const items = checkItems(given[key] ?? [fallback, fallback], `${place}.${key}`, 2, 2)
    return [check(rule, items[0], `${place}.${key}[0]`), check(rule, items[1], `${place}.${key}[1]`)]
  }
  const variance = realNumber({ min: 0, max: LARGEST })
  return {
    probability: one('probability', realNumber({ min: 0, max: 1 }), 0.5),
    factorMeans: both('factorMeans', realNumber({ min: -LARGEST, max: LARGEST }), 0),
    factorVariances: both('factorVariances', realNumber({ min: 1 / LARGEST, max: LARGEST }), 1),
    factorCorrelation: one('factorCorrelation', realNumber({ min: -1, max: 1 }), 0),
    noiseVariances: both('noiseVariances', variance, 1),
    shockVariance: one('shockVariance', variance, 1),
    projected: one('projected', trueOrFalse, true),
  }
}

export function factorCovariance({ factorVariances, factorCorrelation }: Required<RegimeModel>): number {
  return factorCorrelation * Math.sqrt(factorVariances[0] * factorVariances[1])
}

/** β₁ and β₂ of Timmermann's section 2.6. */
export function slopesOf(model: Required<RegimeModel>): number[] {
  const { probability, factorVariances, noiseVariances, projected } = model
  return [probability, 1 - probability].map((chance, j) => {
    const withOutcome = chance * factorVariances[j] + (1 - chance) * factorCovariance(model)
    return projected ? withOutcome / (factorVariances[j] + noiseVariances[j]) : 1
  })
}
