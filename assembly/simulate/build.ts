import { Plan } from '../plan'
import { AutoregressionWorld } from './autoregression-world'
import { ErrorWorld } from './error-world'
import { RegimeWorld } from './regime-world'
import { RegressionWorld } from './regression-world'
import { World } from './world'

export function buildWorld(plan: Plan): World {
  if (plan.is('kind', 'regression')) return new RegressionWorld(plan)
  if (plan.is('kind', 'autoregression')) return new AutoregressionWorld(plan)
  if (plan.is('kind', 'regimes')) return new RegimeWorld(plan)
  return new ErrorWorld(plan)
}
