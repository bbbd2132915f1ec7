import { Combiner } from '../combiners/combiner'
import { Plan } from '../plan'
import { Arch } from './arch'
import { Cluster } from './cluster'
import { EigenWeights } from './eigen-weights'
import { Factor } from './factor'
import { Kalman } from './kalman'
import { MEstimator } from './m-estimator'
import { Markov } from './markov'
import { Neural } from './neural'
import { Polynomial } from './polynomial'
import { Ridge } from './ridge'
import { StructuredVariance } from './structured-variance'
import { Subset } from './subset'

/** Null for a method of another family. */
export function buildFitted(plan: Plan, width: i32): Combiner | null {
  if (plan.is('method', 'min-variance')) return new StructuredVariance(plan, width)
  if (plan.is('method', 'ridge')) return new Ridge(plan, width)
  if (plan.is('method', 'subset')) return new Subset(plan, width)
  if (plan.is('method', 'eigen')) return new EigenWeights(plan, width)
  if (plan.is('method', 'factor')) return new Factor(plan, width)
  if (plan.is('method', 'cluster')) return new Cluster(plan, width)
  if (plan.is('method', 'm-estimator')) return new MEstimator(plan, width)
  if (plan.is('method', 'kalman')) return new Kalman(plan, width)
  if (plan.is('method', 'markov')) return new Markov(plan, width)
  if (plan.is('method', 'arch')) return new Arch(plan, width)
  if (plan.is('method', 'polynomial')) return new Polynomial(plan, width)
  if (plan.is('method', 'neural')) return new Neural(plan, width)
  return null
}
