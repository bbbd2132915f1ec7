import type { RegimeWorldPlan } from '../engine/world-plan.js'
import { REGIME_MODEL_KEYS, readRegimeModel, slopesOf } from '../theory/regime-model.js'
import { check, checkKeys, realNumber } from '../validate.js'
import { periodCount } from './plan-error-world.js'

export function planRegimeWorld(given: unknown): RegimeWorldPlan {
  const world = checkKeys(given, REGIME_MODEL_KEYS, 'world', 'key')
  const model = readRegimeModel(world, 'world')
  return {
    kind: 'regimes',
    periods: check(periodCount, world.periods, 'world.periods'),
    forecasters: 2,
    probability: model.probability,
    persistence: check(realNumber({ min: 0, max: 1 }), world.persistence ?? 0, 'world.persistence'),
    correlation: model.factorCorrelation,
    shockScale: Math.sqrt(model.shockVariance),
    factors: slopesOf(model).map((slope, j) => ({
      mean: model.factorMeans[j],
      scale: Math.sqrt(model.factorVariances[j]),
      noiseScale: Math.sqrt(model.noiseVariances[j]),
      slope,
    })),
  }
}
