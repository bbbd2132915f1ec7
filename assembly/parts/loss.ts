import {
  Pair,
  add,
  both,
  choose,
  greater,
  isBelow,
  lesser,
  magnitude,
  mul,
  mulAdd,
  square,
  sub,
} from '../math/simd'
import { Vector, sum } from '../math/vector'
import { Plan } from '../plan'
import * as state from '../state'
import { Row } from './row'

export const enum LossKind {
  Squared,
  Absolute,
  Percentage,
  Huber,
  Pinball,
  Asymmetric,
  Linex,
  L210,
}

const LARGEST_LINEX_EXPONENT: f64 = 200
const LARGEST_LOSS: f64 = 1e210

@unmanaged
class L210Shape {
  quadratic: f64
  penalty: f64
  high: f64
  low: f64
  perHighRamp: f64
  perLowRamp: f64
}

/** Static, since it is filled again for each use. */
const L210 = changetype<L210Shape>(memory.data(offsetof<L210Shape>(), 8))

/** Whether a constant is of a size that cannot make a single-precision kernel overflow. */
export function isModerate(constant: f64): bool {
  return constant >= 1e-6 && constant <= 1e6
}

export function lossKindOf(plan: Plan): LossKind {
  if (plan.is('loss', 'absolute')) return LossKind.Absolute
  if (plan.is('loss', 'percentage')) return LossKind.Percentage
  if (plan.is('loss', 'huber')) return LossKind.Huber
  if (plan.is('loss', 'pinball')) return LossKind.Pinball
  if (plan.is('loss', 'asymmetric')) return LossKind.Asymmetric
  if (plan.is('loss', 'linex')) return LossKind.Linex
  return plan.is('loss', 'l210') ? LossKind.L210 : LossKind.Squared
}

/** The options that shape each loss. The one in the data's units, if any, comes first. */
function optionsOf(kind: LossKind): string[] {
  if (kind == LossKind.Huber) return ['delta']
  if (kind == LossKind.Linex) return ['a']
  if (kind == LossKind.L210) return ['m', 'alpha1', 'alpha2', 'gamma1', 'gamma2', 'r1', 'r2']
  return kind == LossKind.Pinball || kind == LossKind.Asymmetric ? ['tau'] : []
}

/** A loss function of the error, actual minus forecast. docs/methods.md has the formulas. */
export class Loss {
  /** Packed, after `evaluate`. */
  readonly values: Vector
  private readonly options: Vector
  private readonly optionCount: i32
  /** Whether the first option follows the size of the errors so far. */
  readonly isDerived: bool
  private rows: f64 = 0
  private errorSize: f64 = 0

  constructor(
    readonly kind: LossKind,
    plan: Plan,
    width: i32,
  ) {
    const names = optionsOf(kind)
    const options = Vector.zeros(names.length)
    for (let i = 0; i < names.length; i++) options[i] = plan.number(names[i])
    this.values = Vector.zeros(width)
    this.options = options
    this.optionCount = names.length
    this.isDerived = isNaN(options[0])
    if (isNaN(options[0])) options[0] = 0
  }

  equals(other: Loss): bool {
    if (this.kind != other.kind || this.isDerived != other.isDerived) return false
    for (let i = 0; i < this.optionCount; i++) if (this.options[i] != other.options[i]) return false
    return true
  }

  reset(): void {
    this.rows = 0
    this.errorSize = 0
  }

  /** To be called once for each learned row, before `evaluate` or `slope`. */
  @inline observe(row: Row): void {
    if (this.isDerived) this.derive(row)
  }

  evaluate(errors: Vector, n: i32, actual: f64): Vector {
    const out = this.values
    const option = this.options[0]
    switch (this.kind) {
      case LossKind.Squared:
        for (let i = 0; i < n; i += 2) out.setPair(i, square(errors.pair(i)))
        break
      case LossKind.Absolute:
        for (let i = 0; i < n; i += 2) out.setPair(i, magnitude(errors.pair(i)))
        break
      case LossKind.Percentage:
        for (let i = 0; i < n; i += 2) {
          out.setPair(i, lesser(mul(magnitude(errors.pair(i)), both(perUnit(actual))), both(LARGEST_LOSS)))
        }
        break
      case LossKind.Huber:
        for (let i = 0; i < n; i += 2) out.setPair(i, huber(errors.pair(i), -option, option))
        break
      case LossKind.Pinball:
        for (let i = 0; i < n; i += 2)
          out.setPair(i, mul(tilt(errors.pair(i), option), magnitude(errors.pair(i))))
        break
      case LossKind.Asymmetric:
        for (let i = 0; i < n; i += 2)
          out.setPair(i, mul(tilt(errors.pair(i), option), square(errors.pair(i))))
        break
      case LossKind.Linex:
        // Scalar expm1, because exp(x) - 1 - x cancels to nothing for small errors.
        for (let i = 0; i < n; i++) {
          const x = min(option * errors[i], LARGEST_LINEX_EXPONENT)
          out[i] = min(Math.expm1(x) - x, LARGEST_LOSS)
        }
        break
      default:
        this.evaluateL210(errors, n)
    }
    return out
  }

  /** The derivative with respect to the forecast. */
  slope(error: f64, actual: f64): f64 {
    const option = this.options[0]
    const side = error > 0 ? option : 1 - option
    switch (this.kind) {
      case LossKind.Absolute:
        return -Math.sign(error)
      case LossKind.Percentage:
        return -Math.sign(error) * perUnit(actual)
      case LossKind.Huber:
        return -2 * min(max(error, -option), option)
      case LossKind.Pinball:
        return error < 0 ? 1 - option : -option
      case LossKind.Asymmetric:
        return -2 * side * error
      case LossKind.Linex:
        return -option * Math.expm1(min(option * error, LARGEST_LINEX_EXPONENT))
      default:
        return -2 * error
    }
  }

  /** The second derivative of a smooth loss, kept positive where Huber's is not so that a Newton step exists. */
  curvature(error: f64): f64 {
    const option = this.options[0]
    if (this.kind == LossKind.Huber) return abs(error) <= option ? 2 : (2e-3 * option) / abs(error)
    if (this.kind == LossKind.Asymmetric) return 2 * (error > 0 ? option : 1 - option)
    if (this.kind != LossKind.Linex) return 2
    return option * option * Math.exp(min(max(option * error, -10), LARGEST_LINEX_EXPONENT))
  }

  visit(): void {
    if (!this.isDerived) return
    state.enter('loss')
    this.rows = state.count('rows', this.rows, f64.MAX_SAFE_INTEGER)
    this.errorSize = state.number('errorSize', this.errorSize)
    state.leave()
    this.setDerivedOption()
  }

  private derive(row: Row): void {
    const errors = row.errors()
    const sizes = this.values
    for (let i = 0, n = row.count; i < n; i += 2) sizes.setPair(i, magnitude(errors.pair(i)))
    this.rows += 1
    this.errorSize += (sum(sizes, row.count) / f64(row.count) - this.errorSize) / this.rows
    this.setDerivedOption()
  }

  private setDerivedOption(): void {
    this.options[0] = this.kind == LossKind.Linex ? perUnit(2 * this.errorSize) : 2 * this.errorSize
  }

  hasModerateOptions(): bool {
    for (let i = 0; i < this.optionCount; i++)
      if (this.options[i] != 0 && !isModerate(abs(this.options[i]))) return false
    return true
  }

  /** The constants of Zhao (6) and (7) under the present options. */
  l210(): L210Shape {
    const options = this.options
    const m = options[0]
    L210.quadratic = options[1] * perUnit(m)
    L210.penalty = options[2] * m
    L210.high = options[3] * m
    L210.low = options[4] * m
    L210.perHighRamp = perUnit(L210.high * (1 - options[5]))
    L210.perLowRamp = perUnit(L210.low * (1 - options[6]))
    return L210
  }

  private evaluateL210(errors: Vector, n: i32): void {
    const out = this.values
    const shape = this.l210()
    const quadratic = both(shape.quadratic)
    const penalty = both(shape.penalty)
    const high = shape.high
    const low = shape.low
    const perHighRamp = both(shape.perHighRamp)
    const perLowRamp = both(shape.perLowRamp)
    for (let i = 0; i < n; i += 2) {
      const e = errors.pair(i)
      // How far short of an outlier the error is: 0 at either threshold, 1 where its ramp starts.
      const gap = lesser(mul(sub(both(high), e), perHighRamp), mul(sub(e, both(low)), perLowRamp))
      const outlying = sub(both(1), square(lesser(greater(gap, both(0)), both(1))))
      const loss = mulAdd(penalty, outlying, mulAdd(quadratic, square(e), magnitude(e)))
      out.setPair(i, lesser(loss, both(LARGEST_LOSS)))
    }
  }
}

/** 1 / |x|, or 0 where x gives no unit to measure in. */
function perUnit(x: f64): f64 {
  return abs(x) > 1e-100 ? 1 / abs(x) : 0
}

function tilt(errors: Pair, tau: f64): Pair {
  return choose(isBelow(both(0), errors), both(tau), both(1 - tau))
}

/** x² between the bounds, and its tangents outside them. @inline */
export function huber(x: Pair, low: f64, high: f64): Pair {
  const clipped = lesser(greater(x, both(low)), both(high))
  return mul(clipped, sub(add(x, x), clipped))
}
