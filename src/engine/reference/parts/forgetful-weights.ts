import type { StateVisitor } from '../../state.js'
import type { MemoryPlan } from './discount.js'
import { Posterior } from './posterior.js'
import { Record } from './record.js'
import type { Row } from './row.js'

/** Weights whose logarithms are sums over a window, or discounted sums. */
export class ForgetfulWeights extends Posterior {
  private readonly evidence: Record

  constructor(plan: MemoryPlan, width: number) {
    super(width)
    this.evidence = new Record(plan, width)
  }

  visit(state: StateVisitor): void {
    this.evidence.visit(state, 'evidence')
  }

  protected logWeight(column: number): number {
    return this.evidence.sumOf(column)
  }

  protected add(row: Row, gains: Float64Array): void {
    this.evidence.add(row, gains)
  }
}
