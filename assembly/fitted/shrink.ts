import { Combiner } from '../combiners/combiner'
import { Wrapper } from '../combiners/wrapper'
import { Vector, dot, scale, shift } from '../math/vector'
import { Row } from '../parts/row'
import { Plan } from '../plan'
import { Moments } from '../regression/moments'
import * as state from '../state'
import { SamplingNoise } from './sampling-noise'

/** Pulls a method's weights toward equal ones, and its intercept toward zero (Timmermann 2006, section 5). */
export class Shrink extends Wrapper {
  private readonly g: f64
  private readonly kappa: f64
  private readonly window: f64
  /** For the empirical Bayes rule. */
  private readonly moments: Moments | null
  private readonly noise: SamplingNoise
  private rows: f64 = 0

  constructor(plan: Plan, width: i32, inner: Combiner) {
    super(width, inner)
    this.g = plan.is('rule', 'g-prior') ? plan.number('g') : NaN
    this.kappa = plan.number('kappa')
    this.window = plan.integer('window') > 0 ? plan.number('window') : Infinity
    this.moments = plan.is('rule', 'empirical-bayes') ? new Moments(plan, width, false) : null
    this.noise = new SamplingNoise(width)
  }

  visit(): void {
    const moments = this.moments
    super.visit()
    this.rows = state.count('rows', this.rows, f64.MAX_SAFE_INTEGER)
    if (moments) moments.visit()
  }

  protected translate(row: Row): Row {
    return row
  }

  protected forecast(row: Row): f64 {
    this.inner.predict(row)
    this.isEstimated = this.inner.isEstimated
    this.weigh(row)
    return this.intercept + dot(this.weights, row.forecasts, row.count)
  }

  protected weigh(row: Row): void {
    const n = row.count
    const tilts = this.weights
    this.inner.explain(row)
    shift(tilts, this.inner.weights, -1 / f64(n), n)
    const trust = this.trust(row, tilts)
    scale(tilts, tilts, trust, n)
    shift(this.weights, tilts, 1 / f64(n), n)
    this.intercept = trust * this.inner.intercept
  }

  protected learn(row: Row): void {
    const moments = this.moments
    super.learn(row)
    this.rows += 1
    if (moments) moments.add(row)
  }

  protected reset(): void {
    const moments = this.moments
    super.reset()
    this.rows = 0
    if (moments) moments.reset()
  }

  private trust(row: Row, tilts: Vector): f64 {
    if (!isNaN(this.g)) return 1 / (1 + this.g)
    const moments = this.moments
    const spare = min(this.rows, this.window) - f64(row.count) - 1
    if (spare <= 0) return 0
    if (!moments) return max(1 - (this.kappa * f64(row.count)) / spare, 0)
    const distance = dot(tilts, tilts, row.count)
    const noise = this.noise.of(moments.gram, row.columns, row.count, moments.discount.weight)
    return distance > max(noise, 1e-20) ? 1 - noise / distance : 0
  }
}
