import type { PlanOf } from '../../../methods/catalogue.js'
import type { Sample } from '../fitted/sample.js'
import { PERFECT, TIE } from '../math/rounding.js'
import { ElasticNet } from './elastic-net.js'
import { FoldMoments } from './fold-moments.js'
import { allRows, firstBest, foldsOf } from './folds.js'
import { trainingSet, type TrainingSet } from './training-set.js'

/** The last penalty of a path over its first. */
const PATH_RANGE = 1e-5
/** Starts the path clear of the point where the first weight moves. */
const CLEARANCE = 1.001
/** A ridge has no penalty that holds every weight, so its path starts as for this mix. */
const LEAST_ALPHA = 0.01

type LassoPlan = PlanOf<'lasso'> | PlanOf<'pelasso'>

/** The lasso, and the two steps of the partially egalitarian lasso (Diebold and Shin 2019). */
export function fitLasso(sample: Sample, plan: LassoPlan): Float64Array | undefined {
  const startFrom = (set: TrainingSet, prior: number): ElasticNet =>
    new ElasticNet(new FoldMoments(set, allRows(set.n), plan.intercept), prior)
  let set = trainingSet(sample)
  let net = startFrom(set, 0)
  if (!(net.moments.products[sample.p][sample.p] > PERFECT)) return undefined
  shrink(net, set, plan)
  if (plan.method === 'pelasso') {
    const { weights } = net
    // A weight so small only fits one wild forecast.
    const survives = (_: unknown, k: number): boolean => Math.abs(weights[k]) > TIE
    set = { ...set, members: set.members.filter(survives), features: set.features.filter(survives) }
    if (set.members.length === 0) return undefined
    net = startFrom(set, 1 / set.members.length)
    if (plan.second !== 'average')
      shrink(net, set, { ...plan, lambda: plan.secondLambda, alpha: plan.second === 'lasso' ? 1 : 0 })
  }
  const solution = new Float64Array(sample.p + 1)
  set.members.forEach((m, k) => (solution[m] = net.weights[k]))
  solution[sample.p] = net.moments.intercept(net.weights)
  return solution
}

/** Follows the path down to the penalty. */
function shrink(net: ElasticNet, set: TrainingSet, plan: LassoPlan): void {
  const { products, p } = net.moments
  const path = pathFrom(net, plan)
  // A given penalty means what it does in glmnet, whose ridge part is per unit of the target's spread.
  const ridgeShare = (1 - plan.alpha) / (plan.lambda === undefined ? 1 : Math.sqrt(products[p][p]))
  const lambda = plan.lambda ?? crossValidate(set, net.prior, path, plan)
  // The second pass at lambda removes the rounding of the first, which twins magnify.
  for (const penalty of [...path.filter((penalty) => penalty > lambda), lambda, lambda])
    net.solve(penalty * plan.alpha, penalty * ridgeShare)
}

/** From the least penalty that holds every weight, capped so that one wild forecast cannot lift the whole path. */
function pathFrom(net: ElasticNet, { alpha, steps }: LassoPlan): number[] {
  const { variances, p } = net.moments
  const strongest = net.weights.reduce((most, _, k) => Math.max(most, Math.abs(net.covariance(k))), 0)
  const top = (CLEARANCE * Math.min(strongest, 2 * variances[p])) / Math.max(alpha, LEAST_ALPHA)
  return Array.from({ length: steps }, (_, step) => top * PATH_RANGE ** (step / (steps - 1)))
}

function crossValidate(set: TrainingSet, prior: number, path: number[], plan: LassoPlan): number {
  const candidates = path.map((penalty) => ({ penalty, loss: 0 }))
  for (const fold of foldsOf(set.n, plan.folds)) {
    const net = new ElasticNet(new FoldMoments(set, fold, plan.intercept), prior)
    for (const candidate of candidates) {
      net.solve(candidate.penalty * plan.alpha, candidate.penalty * (1 - plan.alpha))
      candidate.loss += net.moments.heldOutLoss(net.weights)
    }
  }
  return firstBest(candidates).penalty
}
