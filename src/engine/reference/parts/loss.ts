import type { PlannedOptions } from '../../../methods/catalogue.js'
import type { lossOptions } from '../../../methods/shared-options.js'
import type { StateVisitor } from '../../state.js'
import { clamp } from '../math/vector.js'
import type { Row } from './row.js'

const LARGEST_LINEX_EXPONENT = 200
const LARGEST_LOSS = 1e210

export type PlainLossPlan = PlannedOptions<typeof lossOptions>

interface L210Plan extends Record<'alpha1' | 'alpha2' | 'gamma1' | 'gamma2' | 'r1' | 'r2', number> {
  loss: 'l210'
  m: number | undefined
}

export type LossPlan = PlainLossPlan | L210Plan | { loss: 'squared' }

/** 1 / |x|, or 0 where x gives no unit to measure in. */
function perUnit(x: number): number {
  return Math.abs(x) > 1e-100 ? 1 / Math.abs(x) : 0
}

/** x² between the bounds, and its tangents outside them. */
export function huber(x: number, low: number, high: number): number {
  if (x > high) return 2 * high * x - high * high
  return x < low ? 2 * low * x - low * low : x * x
}

/** Zhao (6) and (7). */
function l210(error: number, m: number, plan: L210Plan): number {
  const threshold = (error > 0 ? plan.gamma1 : plan.gamma2) * m
  const ramp = threshold * (1 - (error > 0 ? plan.r1 : plan.r2))
  const gap = clamp((Math.abs(threshold) - Math.abs(error)) * perUnit(ramp), 0, 1)
  return Math.abs(error) + plan.alpha1 * error * error * perUnit(m) + plan.alpha2 * m * (1 - gap * gap)
}

/** A loss function of the error, actual minus forecast. */
export class Loss {
  /** The option in the data's units: null if the loss has none, undefined if it is to be derived. */
  private readonly given: number | null | undefined
  private rows = 0
  private errorSize = 0

  constructor(private readonly plan: LossPlan) {
    if (plan.loss === 'huber') this.given = plan.delta
    else if (plan.loss === 'linex') this.given = plan.a
    else this.given = plan.loss === 'l210' ? plan.m : null
  }

  /** To be called once for each learned row, before `value` or `slope`. */
  observe(row: Row): void {
    if (this.given !== undefined) return
    let total = 0
    for (let i = 0; i < row.count; i++) total += Math.abs(row.error(i))
    this.errorSize += (total / row.count - this.errorSize) / ++this.rows
  }

  value(error: number, actual: number): number {
    const { plan } = this
    switch (plan.loss) {
      case 'squared':
        return error * error
      case 'absolute':
        return Math.abs(error)
      case 'percentage':
        return Math.min(Math.abs(error) * perUnit(actual), LARGEST_LOSS)
      case 'huber':
        return huber(error, -this.constant(), this.constant())
      case 'pinball':
        return (error > 0 ? plan.tau : 1 - plan.tau) * Math.abs(error)
      case 'asymmetric':
        return (error > 0 ? plan.tau : 1 - plan.tau) * error * error
      case 'linex': {
        const x = Math.min(this.constant() * error, LARGEST_LINEX_EXPONENT)
        return Math.min(Math.expm1(x) - x, LARGEST_LOSS)
      }
      case 'l210':
        return Math.min(l210(error, this.constant(), plan), LARGEST_LOSS)
    }
  }

  /** The derivative with respect to the forecast. */
  slope(error: number, actual: number): number {
    const { plan } = this
    switch (plan.loss) {
      case 'absolute':
        return -Math.sign(error)
      case 'percentage':
        return -Math.sign(error) * perUnit(actual)
      case 'huber':
        return -2 * clamp(error, -this.constant(), this.constant())
      case 'pinball':
        return error < 0 ? 1 - plan.tau : -plan.tau
      case 'asymmetric':
        return -2 * (error > 0 ? plan.tau : 1 - plan.tau) * error
      case 'linex':
        return -this.constant() * Math.expm1(Math.min(this.constant() * error, LARGEST_LINEX_EXPONENT))
      default:
        return -2 * error
    }
  }

  /** The second derivative of a smooth loss, kept positive where Huber's is not so that a Newton step exists. */
  curvature(error: number): number {
    const { plan } = this
    const constant = this.constant()
    if (plan.loss === 'huber') return Math.abs(error) <= constant ? 2 : (2e-3 * constant) / Math.abs(error)
    if (plan.loss === 'asymmetric') return 2 * (error > 0 ? plan.tau : 1 - plan.tau)
    return plan.loss === 'linex'
      ? constant ** 2 * Math.exp(clamp(constant * error, -10, LARGEST_LINEX_EXPONENT))
      : 2
  }

  visit(state: StateVisitor): void {
    if (this.given !== undefined) return
    state.enter('loss')
    this.rows = state.count('rows', this.rows, Number.MAX_SAFE_INTEGER)
    this.errorSize = state.number('errorSize', this.errorSize)
    state.leave()
  }

  private constant(): number {
    return this.given ?? (this.plan.loss === 'linex' ? perUnit(2 * this.errorSize) : 2 * this.errorSize)
  }
}
