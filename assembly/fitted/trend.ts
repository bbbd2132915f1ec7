import { Vector, sum } from '../math/vector'
import { Plan } from '../plan'
import { Expansion } from './expansion'

/** Regression whose weights and intercept move linearly with time (Diebold and Pauly 1987). */
export class Trend extends Expansion {
  private readonly hasIntercept: bool
  private readonly sumsToOne: bool

  constructor(plan: Plan, width: i32) {
    super(plan, width, plan.flag('intercept'), plan.is('constraint', 'sum'))
    this.hasIntercept = plan.flag('intercept')
    this.sumsToOne = plan.is('constraint', 'sum')
  }

  protected termCount(): i32 {
    return this.sample.p + 2
  }

  /** Time by each forecast's gap from their mean, by that mean, and alone. */
  protected terms(out: Vector, z: Vector, t: i32): void {
    const p = this.sample.p
    const time = this.timeOf(t)
    const mean = sum(z, p) / f64(p)
    for (let m = 0; m < p; m++) out[m] = time * (z[m] - mean)
    out[p] = this.sumsToOne ? 0 : time * (this.hasIntercept ? mean : mean - this.zeroLevel)
    out[p + 1] = this.hasIntercept ? time : 0
  }

  protected addSlopes(out: Vector, _z: Vector, t: i32, coefficients: Vector): void {
    const p = this.sample.p
    const shared = ((this.sumsToOne ? 0 : coefficients[p]) - sum(coefficients, p)) / f64(p)
    for (let m = 0; m < p; m++) out[m] = out[m] + this.timeOf(t) * (coefficients[m] + shared)
  }

  private timeOf(t: i32): f64 {
    return f64(t) / f64(this.sample.n) - 1
  }
}
