import type { PlanOf } from '../../../methods/catalogue.js'
import type { StateVisitor } from '../../state.js'
import type { Combiner } from '../combiners/combiner.js'
import { Wrapper } from '../combiners/wrapper.js'
import type { Row } from '../parts/row.js'
import { Moments } from '../regression/moments.js'
import { samplingNoise } from './sampling-noise.js'

/** Pulls a method's weights toward equal ones, and its intercept toward zero (Timmermann 2006, section 5). */
export class Shrink extends Wrapper {
  private readonly moments: Moments | undefined
  private rows = 0

  constructor(
    private readonly plan: PlanOf<'shrink'>,
    width: number,
    inner: Combiner,
  ) {
    super(width, inner)
    const memory = { window: plan.window, discount: undefined, discountPower: 0 }
    this.moments = plan.rule === 'empirical-bayes' ? new Moments(memory, width, false) : undefined
  }

  override update(row: Row): void {
    super.update(row)
    this.rows++
    this.moments?.add(row)
  }

  override visit(state: StateVisitor): void {
    super.visit(state)
    this.rows = state.count('rows', this.rows, Number.MAX_SAFE_INTEGER)
    this.moments?.visit(state)
  }

  protected translate(row: Row): Row {
    return row
  }

  protected override weigh(row: Row): void {
    super.weigh(row)
    const trust = this.trust(row)
    for (let i = 0; i < row.count; i++) this.weights[i] = trust * this.weights[i] + (1 - trust) / row.count
    this.intercept *= trust
  }

  private trust({ count, columns }: Row): number {
    const { plan, moments } = this
    if (plan.rule === 'g-prior') return 1 / (1 + plan.g)
    const spare = Math.min(this.rows, plan.window ?? Infinity) - count - 1
    if (spare <= 0) return 0
    if (moments === undefined) return Math.max(1 - (plan.kappa * count) / spare, 0)
    const distance = this.weights
      .subarray(0, count)
      .reduce((total, weight) => total + (weight - 1 / count) ** 2, 0)
    const noise = samplingNoise(moments.gram, Array.from(columns.subarray(0, count)))
    return distance > Math.max(noise, 1e-20) ? 1 - noise / distance : 0
  }
}
