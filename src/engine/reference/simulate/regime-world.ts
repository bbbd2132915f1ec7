import type { RegimeWorldPlan } from '../../world-plan.js'
import type { Generator } from './world.js'

/** The outcome follows one of two factors, and each forecaster sees one (Timmermann, equation 30). */
export function regimeWorld(plan: RegimeWorldPlan): Generator {
  const { periods, probability, persistence, correlation, shockScale } = plan
  const [first, second] = plan.factors
  const own = Math.sqrt(1 - correlation * correlation)
  return (panel, random) => {
    for (let t = 0, chance = probability; t < periods; t++) {
      const isFirst = random.uniform() < chance
      chance = probability + persistence * (Number(isFirst) - probability)
      const shared = random.normal()
      const f1 = first.mean + first.scale * shared
      const f2 = second.mean + second.scale * (correlation * shared + own * random.normal())
      panel.forecasts[2 * t] = first.slope * (f1 + first.noiseScale * random.normal())
      panel.forecasts[2 * t + 1] = second.slope * (f2 + second.noiseScale * random.normal())
      panel.actual[t] = (isFirst ? f1 : f2) + shockScale * random.normal()
    }
  }
}
