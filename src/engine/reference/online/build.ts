import type { PlanOfFamily } from '../../../methods/catalogue.js'
import type { onlineMethods } from '../../../methods/online.js'
import type { Combiner } from '../combiners/combiner.js'
import { AutoTrimmed } from './auto-trimmed.js'
import { Boa } from './boa.js'
import { Ewa } from './ewa.js'
import { FixedShare } from './fixed-share.js'
import { Greedy } from './greedy.js'
import { MlEwa } from './mlewa.js'
import { MlPol } from './mlpol.js'
import { MlProd } from './mlprod.js'
import { OddsMatrix } from './odds-matrix.js'
import { Ogd } from './ogd.js'
import { Ranked } from './ranked.js'

export function buildOnline(plan: PlanOfFamily<typeof onlineMethods>, width: number): Combiner {
  switch (plan.method) {
    case 'ewa':
      return new Ewa(plan, width)
    case 'fixed-share':
      return new FixedShare(plan, width)
    case 'mlpol':
      return new MlPol(plan, width)
    case 'mlprod':
      return new MlProd(plan, width)
    case 'mlewa':
      return new MlEwa(plan, width)
    case 'boa':
      return new Boa(plan, width)
    case 'ogd':
      return new Ogd(plan, width)
    case 'rank':
    case 'spread':
      return new Ranked(plan, width)
    case 'odds-matrix':
      return new OddsMatrix(plan, width)
    case 'greedy':
      return new Greedy(plan, width)
    case 'trimmed-auto':
    case 'winsorized-auto':
      return new AutoTrimmed(plan, width)
  }
}
