import { Eigen } from '../math/eigen'
import { PERFECT } from '../math/rounding'
import { addScaled, copy, dot, fill } from '../math/vector'
import { Plan } from '../plan'
import { DEPENDENT } from './basis'
import { Centred } from './centred'
import { Refitted } from './refitted'

/** Regression on the forecasts' first principal components (Timmermann 2006, equations 40 and 41). */
export class Factor extends Refitted {
  private readonly count: i32
  private readonly centred: Centred
  private readonly eigen: Eigen

  constructor(plan: Plan, width: i32) {
    super(plan, width, 2, plan.integer('count'))
    this.count = plan.integer('count')
    this.centred = new Centred(width)
    this.eigen = new Eigen(width)
  }

  protected fit(): bool {
    const p = this.sample.p
    const eigen = this.eigen
    const covariances = this.centred.covariances
    this.centred.load(this.sample)
    const matrix = eigen.reserve(p)
    for (let m = 0; m < p; m++) copy(matrix.at(m), covariances.at(m), p)
    eigen.decompose()
    fill(this.solution, 0, p)
    for (
      let k = 0;
      k < min(this.count, p) && eigen.value(k) > max(DEPENDENT * eigen.value(0), PERFECT);
      k++
    ) {
      addScaled(
        this.solution,
        eigen.vector(k),
        dot(eigen.vector(k), covariances.at(p), p) / eigen.value(k),
        p,
      )
    }
    this.centred.addIntercept(this.solution, p)
    return eigen.value(0) > PERFECT
  }
}
