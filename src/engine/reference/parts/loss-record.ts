import type { StateVisitor } from '../../state.js'
import type { MemoryPlan } from './discount.js'
import { Loss, type LossPlan } from './loss.js'
import { Record } from './record.js'
import type { Row } from './row.js'

/** Each forecaster's mean loss. */
export class LossRecord extends Record {
  /** The losses of the last learned row, packed. */
  readonly losses: Float64Array
  private readonly loss: Loss

  constructor(plan: MemoryPlan & LossPlan, width: number) {
    super(plan, width)
    this.loss = new Loss(plan)
    this.losses = new Float64Array(width)
  }

  learn(row: Row): void {
    this.loss.observe(row)
    for (let i = 0; i < row.count; i++) this.losses[i] = this.loss.value(row.error(i), row.actual)
    this.add(row, this.losses)
  }

  override visit(state: StateVisitor, name: string): void {
    super.visit(state, name)
    this.loss.visit(state)
  }
}
