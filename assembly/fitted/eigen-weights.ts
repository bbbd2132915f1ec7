import { Columns } from '../math/columns'
import { Eigen } from '../math/eigen'
import { Ranking } from '../math/ranking'
import { TIE } from '../math/rounding'
import { Vector, addScaled, dot, fill, sum } from '../math/vector'
import { Plan } from '../plan'
import { Refitted } from './refitted'

/** Eigenvalues closer than this, beside the largest, are one. */
const SAME: f64 = 1e-11

/** The eigenvector of the error moments that, scaled to sum to one, has the least error (Hsiao and Wan 2014). */
export class EigenWeights extends Refitted {
  private readonly hasIntercept: bool
  private readonly count: i32
  private readonly choosesCount: bool
  private readonly eigen: Eigen
  private readonly ranking: Ranking
  private readonly errors: Columns = new Columns()
  private readonly moments: Columns = new Columns()
  private readonly meanErrors: Vector
  private readonly projection: Vector
  private leastError: f64 = 0

  constructor(plan: Plan, width: i32) {
    super(plan, width, i32(plan.flag('intercept')), plan.integer('count') > 0 ? plan.integer('count') : width)
    this.hasIntercept = plan.flag('intercept')
    this.count = plan.integer('count')
    this.choosesCount = plan.is('count', 'auto')
    this.eigen = new Eigen(width)
    this.ranking = new Ranking(width)
    this.meanErrors = Vector.zeros(width)
    this.projection = Vector.zeros(width)
  }

  protected fit(): bool {
    const sample = this.sample
    const p = sample.p
    const errors = this.errors.reserve(p, sample.n)
    for (let m = 0; m < p; m++) {
      sample.errorsOf(errors.at(m), m)
      if (this.hasIntercept) this.meanErrors[m] = sample.centre(errors.at(m))
    }
    sample.fillMoments(this.moments.reserve(p, p), errors, p)
    this.ranking.sort(sample.meanSquares, p)
    this.leastError = Infinity
    // Forecasters that tie are kept together.
    for (let kept = 0; kept < p;) {
      kept = this.ranking.endOfTie(kept, TIE)
      if (this.choosesCount) this.consider(kept)
      else if (kept == p || (this.count > 0 && kept >= this.count)) {
        this.consider(kept)
        break
      }
    }
    this.solution[p] = dot(this.solution, this.meanErrors, p)
    return this.leastError < Infinity
  }

  private consider(kept: i32): void {
    const eigen = this.eigen
    const order = this.ranking.order
    const projection = this.projection
    const matrix = eigen.reserve(kept)
    for (let a = 0; a < kept; a++)
      for (let b = 0; b < kept; b++) matrix.at(a)[b] = this.moments.at(order[a])[order[b]]
    eigen.decompose()
    const tolerance = SAME * eigen.value(0)
    // Within an eigenspace, the best direction is the projection of equal weights.
    for (let k = 0; k < kept;) {
      const value = eigen.value(k)
      fill(projection, 0, kept)
      for (; k < kept && !(value - eigen.value(k) > tolerance); k++) {
        addScaled(projection, eigen.vector(k), sum(eigen.vector(k), kept), kept)
      }
      const total = sum(projection, kept)
      const error = (value > tolerance ? value : 0) / total
      if (!(total > TIE && error < this.leastError * (1 - TIE))) continue
      this.leastError = error
      fill(this.solution, 0, this.sample.p)
      for (let a = 0; a < kept; a++) this.solution[order[a]] = projection[a] / total
    }
  }
}
