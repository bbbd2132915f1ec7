import type { PlannedOptions } from '../../../methods/catalogue.js'
import type { memoryOptions } from '../../../methods/shared-options.js'
import type { StateVisitor } from '../../state.js'

export type MemoryPlan = PlannedOptions<typeof memoryOptions>

/** Row s has weight g(s), scaled so that the latest row has weight 1. */
export class Discount {
  /** Rows learned so far. */
  rows = 0

  constructor(private readonly plan: MemoryPlan) {}

  /** Moves to the next row, and returns what the weight of every earlier row is multiplied by. */
  advance(): number {
    const s = ++this.rows
    const { discount, discountPower: power } = this.plan
    if (discount === undefined || s === 1) return 1
    if (typeof discount === 'number') return discount
    if (discount === 'power') return ((s - 1) / s) ** power
    const boxCox = (t: number): number =>
      power === 0 ? Math.log(t) : Math.expm1(power * Math.log(t)) / power
    return boxCox(s - 1) / boxCox(s)
  }

  /** Returns the factor that brings restored sums to this scale. */
  visit(state: StateVisitor): number {
    this.rows = state.count('rows', this.rows, Number.MAX_SAFE_INTEGER)
    return 1 / state.number('latestWeight', 1)
  }
}
