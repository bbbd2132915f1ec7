import { Vector } from '../math/vector'
import { Plan } from '../plan'
import { Expansion } from './expansion'

/** Powers of each forecast, and optionally the products of pairs. */
export class Polynomial extends Expansion {
  private readonly degree: i32
  private readonly hasInteractions: bool

  constructor(plan: Plan, width: i32) {
    super(plan, width, true, false)
    this.degree = plan.integer('degree')
    this.hasInteractions = plan.flag('interactions')
  }

  protected termCount(): i32 {
    const p = this.sample.p
    return p * (this.degree - 1) + (this.hasInteractions ? (p * (p - 1)) >> 1 : 0)
  }

  protected terms(out: Vector, z: Vector, _t: i32): void {
    for (let m = 0, k = 0; m < this.sample.p; m++) {
      for (let d = 2, power = z[m] * z[m]; d <= this.degree; d++, power *= z[m]) out[k++] = power
      for (let other = 0; this.hasInteractions && other < m; other++) out[k++] = z[m] * z[other]
    }
  }

  protected addSlopes(out: Vector, z: Vector, _t: i32, coefficients: Vector): void {
    for (let m = 0, k = 0; m < this.sample.p; m++) {
      for (let d = 2, power = z[m]; d <= this.degree; d++, power *= z[m])
        out[m] = out[m] + coefficients[k++] * f64(d) * power
      for (let other = 0; this.hasInteractions && other < m; other++, k++) {
        out[m] = out[m] + coefficients[k] * z[other]
        out[other] = out[other] + coefficients[k] * z[m]
      }
    }
  }
}
