import { Loss, LossKind } from '../parts/loss'
import { Errors } from './errors'
import { Packs, add, all, greater, lesser, magnitude, mul, mulAdd, sub } from './pack'

/** The stretch's losses, for the kinds of parts/loss.ts that run in lanes. */
export class Losses {
  readonly values: Packs

  static suit(loss: Loss): bool {
    if (loss.kind == LossKind.L210) return !loss.isDerived && loss.hasModerateOptions()
    return loss.kind == LossKind.Squared || loss.kind == LossKind.Absolute
  }

  constructor(
    private readonly errors: Errors,
    readonly loss: Loss,
  ) {
    this.values = errors.newTable()
  }

  derive(): void {
    const errors = this.errors.current
    const cells = this.errors.length * this.errors.stride
    const out = this.values
    if (this.loss.kind == LossKind.Squared) for (let i = 0; i < cells; i++) out[i] = mul(errors[i], errors[i])
    else if (this.loss.kind == LossKind.Absolute)
      for (let i = 0; i < cells; i++) out[i] = magnitude(errors[i])
    else this.deriveL210(errors, cells)
  }

  private deriveL210(errors: Packs, cells: i32): void {
    const out = this.values
    const shape = this.loss.l210()
    const quadratic = all(shape.quadratic)
    const penalty = all(shape.penalty)
    const high = all(shape.high)
    const low = all(shape.low)
    const perHighRamp = all(shape.perHighRamp)
    const perLowRamp = all(shape.perLowRamp)
    for (let i = 0; i < cells; i++) {
      const e = errors[i]
      const size = magnitude(e)
      const short = lesser(mul(sub(high, e), perHighRamp), mul(sub(e, low), perLowRamp))
      const gap = lesser(greater(short, all(0)), all(1))
      out[i] = add(mul(penalty, sub(all(1), mul(gap, gap))), mulAdd(mul(quadratic, size), size, size))
    }
  }
}
