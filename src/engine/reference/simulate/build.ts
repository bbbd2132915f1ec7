import type { WorldPlan } from '../../world-plan.js'
import type { Random } from '../random/random.js'
import { drawAutoregressionWorld } from './autoregression-world.js'
import { drawErrorWorld } from './error-world.js'
import { regimeWorld } from './regime-world.js'
import { drawRegressionWorld } from './regression-world.js'
import type { Generator } from './world.js'

export function drawWorld(plan: WorldPlan, random: Random, draw: number): Generator {
  random.select(draw, -1)
  switch (plan.kind) {
    case 'errors':
      return drawErrorWorld(plan, random)
    case 'regimes':
      return regimeWorld(plan)
    case 'regression':
      return drawRegressionWorld(plan, random)
    case 'autoregression':
      return drawAutoregressionWorld(plan, random)
  }
}
