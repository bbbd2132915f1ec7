import { Combiner } from '../combiners/combiner'
import { SharedRecords } from '../parts/loss-record'
import { Plan } from '../plan'
import { AutoTrimmed } from './auto-trimmed'
import { Boa } from './boa'
import { Ewa } from './ewa'
import { FixedShare } from './fixed-share'
import { Greedy } from './greedy'
import { MlEwa } from './mlewa'
import { MlPol } from './mlpol'
import { MlProd } from './mlprod'
import { OddsMatrix } from './odds-matrix'
import { Ogd } from './ogd'
import { InverseRank, Spread } from './ranked'

/** Null for a method of another family. */
export function buildOnline(plan: Plan, width: i32, shared: SharedRecords): Combiner | null {
  if (plan.is('method', 'ewa')) return new Ewa(plan, width)
  if (plan.is('method', 'fixed-share')) return new FixedShare(plan, width)
  if (plan.is('method', 'mlpol')) return new MlPol(plan, width)
  if (plan.is('method', 'mlprod')) return new MlProd(plan, width)
  if (plan.is('method', 'mlewa')) return new MlEwa(plan, width)
  if (plan.is('method', 'boa')) return new Boa(plan, width)
  if (plan.is('method', 'ogd')) return new Ogd(plan, width)
  if (plan.is('method', 'rank')) return new InverseRank(plan, width, shared)
  if (plan.is('method', 'spread')) return new Spread(plan, width, shared)
  if (plan.is('method', 'odds-matrix')) return new OddsMatrix(plan, width)
  if (plan.is('method', 'greedy')) return new Greedy(plan, width)
  if (plan.is('method', 'trimmed-auto')) return new AutoTrimmed(plan, width)
  if (plan.is('method', 'winsorized-auto')) return new AutoTrimmed(plan, width)
  return null
}
