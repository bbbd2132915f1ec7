import { Refitted } from '../fitted/refitted'
import { PERFECT } from '../math/rounding'
import { Vector, fill } from '../math/vector'
import { Plan } from '../plan'
import { ElasticNet } from './elastic-net'
import { FoldMoments } from './fold-moments'
import { firstBest, foldStart } from './folds'
import { FEWEST_ROWS, TrainingSet } from './training-set'

/** The last penalty of a path over its first. */
const PATH_RANGE: f64 = 1e-5
/** Starts the path clear of the point where the first weight moves. */
const CLEARANCE: f64 = 1.001
/** A ridge has no penalty that holds every weight, so its path starts as for this mix. */
const LEAST_ALPHA: f64 = 0.01

/** The lasso, and the two steps of the partially egalitarian lasso (Diebold and Shin 2019). */
export class Lasso extends Refitted {
  private readonly set: TrainingSet
  private readonly moments: FoldMoments
  private readonly net: ElasticNet
  private readonly losses: Vector
  /** NaN where cross-validation chooses. */
  private readonly lambda: f64
  private readonly secondLambda: f64
  private readonly alpha: f64
  private readonly secondAlpha: f64
  private readonly folds: i32
  private readonly steps: i32
  private readonly isEgalitarian: bool
  private readonly isAveraged: bool

  constructor(plan: Plan, width: i32) {
    super(plan, width, FEWEST_ROWS - 1, 0)
    const set = new TrainingSet(width)
    const moments = new FoldMoments(set, width, plan.flag('intercept'))
    this.set = set
    this.moments = moments
    this.net = new ElasticNet(moments, width)
    this.losses = Vector.zeros(plan.integer('steps'))
    this.lambda = plan.number('lambda')
    this.secondLambda = plan.number('secondLambda')
    this.alpha = plan.number('alpha')
    this.secondAlpha = f64(plan.is('second', 'lasso'))
    this.folds = plan.integer('folds')
    this.steps = plan.integer('steps')
    this.isEgalitarian = plan.is('method', 'pelasso')
    this.isAveraged = plan.is('second', 'average')
  }

  protected fit(): bool {
    const set = this.set
    const weights = this.net.weights
    set.load(this.archive, this.sample)
    this.startOn(0, 0, 0)
    if (!(this.moments.products.at(set.p)[set.p] > PERFECT)) return false
    this.shrinkToward(0, this.lambda, this.alpha)
    if (this.isEgalitarian) {
      set.keepWeighted(weights)
      if (set.p == 0) return false
      const equal = 1 / f64(set.p)
      this.startOn(0, 0, equal)
      if (!this.isAveraged) this.shrinkToward(equal, this.secondLambda, this.secondAlpha)
    }
    fill(this.solution, 0, this.sample.p)
    for (let k = 0; k < set.p; k++) this.solution[set.members[k]] = weights[k]
    this.solution[this.sample.p] = this.moments.intercept(weights)
    return true
  }

  private startOn(heldOutStart: i32, heldOutEnd: i32, prior: f64): void {
    this.moments.load(heldOutStart, heldOutEnd)
    this.net.start(prior)
  }

  /** Follows the path down to the penalty, from a start on all rows. */
  private shrinkToward(prior: f64, given: f64, alpha: f64): void {
    const p = this.set.p
    const top = this.firstPenalty(alpha)
    // A given penalty means what it does in glmnet, whose ridge part is per unit of the target's spread.
    const ridgeShare = (1 - alpha) / (isNaN(given) ? 1 : sqrt(this.moments.products.at(p)[p]))
    const lambda = isNaN(given) ? this.crossValidate(prior, top, alpha) : given
    for (let s = 0; s < this.steps; s++) {
      const penalty = this.penalty(top, s)
      if (penalty > lambda) this.net.solve(penalty * alpha, penalty * ridgeShare)
    }
    // The second pass removes the rounding of the first, which twins magnify.
    for (let pass = 0; pass < 2; pass++) this.net.solve(lambda * alpha, lambda * ridgeShare)
  }

  /** The least penalty that holds every weight, capped so that one wild forecast cannot lift the whole path. */
  private firstPenalty(alpha: f64): f64 {
    let strongest: f64 = 0
    for (let k = 0; k < this.set.p; k++) strongest = max(strongest, abs(this.net.covariance(k)))
    return (CLEARANCE * min(strongest, 2 * this.moments.variances[this.set.p])) / max(alpha, LEAST_ALPHA)
  }

  private penalty(top: f64, step: i32): f64 {
    return top * Math.exp((Math.log(PATH_RANGE) * step) / (this.steps - 1))
  }

  private crossValidate(prior: f64, top: f64, alpha: f64): f64 {
    const losses = this.losses
    const n = this.set.n
    fill(losses, 0, this.steps)
    for (let fold = 0; fold < this.folds; fold++) {
      this.startOn(foldStart(fold, this.folds, n), foldStart(fold + 1, this.folds, n), prior)
      for (let s = 0; s < this.steps; s++) {
        const penalty = this.penalty(top, s)
        this.net.solve(penalty * alpha, penalty * (1 - alpha))
        losses[s] = losses[s] + this.moments.heldOutLoss(this.net.weights)
      }
    }
    this.startOn(0, 0, prior)
    return this.penalty(top, firstBest(losses, this.steps))
  }
}
