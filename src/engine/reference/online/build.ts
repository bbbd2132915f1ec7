import type { PlanOfFamily } from '../../../methods/catalogue.js'
import type { onlineMethods } from '../../../methods/online.js'
import type { Combiner } from '../combiners/combiner.js'

export function buildOnline(plan: PlanOfFamily<typeof onlineMethods>, _width: number): Combiner {
  return plan
}
