import { dot, times } from '../evaluate/algebra.js'
import { checkKeys } from '../validate.js'
import {
  REGIME_MODEL_KEYS,
  factorCovariance,
  readRegimeModel,
  slopesOf,
  type RegimeModel,
} from './regime-model.js'

export interface RegimeHedge {
  /** What each forecaster multiplies its signal by. */
  slopes: number[]
  /** Of each forecaster. */
  mse: number[]
  averageMse: number
  /** Whether the average has a smaller MSE than either forecaster. */
  averageWins: boolean
  /**
   * The average wins when the second factor's variance over the first's lies between these, at the given
   * noise-to-signal ratios (Timmermann 31). Null unless the factors have mean 0 and are uncorrelated, and
   * the forecasts are projected.
   */
  varianceRatioBounds: [low: number, high: number] | null
}

/** When averaging two forecasts insures against not knowing the regime (Timmermann 2.6). */
export function regimeHedge(given: RegimeModel = {}): RegimeHedge {
  const model = readRegimeModel(checkKeys(given, REGIME_MODEL_KEYS, 'model', 'key'), 'model')
  const { probability: p, factorMeans, factorVariances, noiseVariances } = model
  const slopes = slopesOf(model)
  const covariance = [
    [factorVariances[0], factorCovariance(model)],
    [factorCovariance(model), factorVariances[1]],
  ]
  const mseOf = (weights: number[]): number => {
    const loadings = weights.map((weight, j) => weight * slopes[j])
    const inRegime = (regime: number): number => {
      const exposure = loadings.map((loading, j) => Number(j === regime) - loading)
      return dot(exposure, factorMeans) ** 2 + dot(exposure, times(covariance, exposure))
    }
    const noise = loadings[0] ** 2 * noiseVariances[0] + loadings[1] ** 2 * noiseVariances[1]
    return p * inRegime(0) + (1 - p) * inRegime(1) + noise + model.shockVariance
  }
  const mse = [mseOf([1, 0]), mseOf([0, 1])]
  const averageMse = mseOf([0.5, 0.5])
  const [first, second] = noiseVariances.map((variance, j) => 1 + variance / factorVariances[j])
  const centre = ((p / (1 - p)) ** 2 * second) / first
  const hasBounds =
    model.projected && model.factorCorrelation === 0 && factorMeans.every((mean) => mean === 0)
  return {
    slopes,
    mse,
    averageMse,
    averageWins: averageMse < Math.min(...mse),
    varianceRatioBounds: hasBounds ? [centre / 3, 3 * centre] : null,
  }
}
