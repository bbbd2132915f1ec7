import type { WorldPlan } from '../engine/world-plan.js'
import { InputError } from '../errors.js'
import { check, isRecord, oneOf } from '../validate.js'
import { planErrorWorld } from './plan-error-world.js'
import { planAutoregressionWorld, planRegressionWorld } from './plan-fitted-worlds.js'
import { MOST_CELLS } from './plan-quantities.js'
import { planRegimeWorld } from './plan-regime-world.js'

export function planWorld(given: unknown): WorldPlan {
  const planners = {
    errors: planErrorWorld,
    regression: planRegressionWorld,
    autoregression: planAutoregressionWorld,
    regimes: planRegimeWorld,
  }
  const type = isRecord(given) ? given.type : undefined
  const plan =
    planners[
      check(oneOf('errors', 'regression', 'autoregression', 'regimes'), type ?? 'errors', 'world.type')
    ](given)
  if (plan.periods * plan.forecasters > MOST_CELLS) {
    const problem = `${plan.periods} periods of ${plan.forecasters} forecasters are more than ${MOST_CELLS} forecasts`
    throw new InputError('world.periods', problem, 'Use fewer of either')
  }
  return plan
}
