import type { PlanOf } from '../../../methods/catalogue.js'
import type { StateVisitor } from '../../state.js'
import type { Row } from '../parts/row.js'
import type { Combiner } from './combiner.js'
import { Wrapper } from './wrapper.js'

/** Starts a method afresh after every so many learned rows (Zhao, section 3.3). */
export class Reset extends Wrapper {
  private age = 0

  constructor(
    private readonly plan: PlanOf<'reset'>,
    width: number,
    private readonly buildInner: () => Combiner,
  ) {
    super(width, buildInner())
  }

  override update(row: Row): void {
    this.age = (this.age + 1) % this.plan.every
    if (this.age === 0) this.inner = this.buildInner()
    else super.update(row)
  }

  override visit(state: StateVisitor): void {
    super.visit(state)
    this.age = state.count('age', this.age, this.plan.every - 1)
  }

  protected translate(row: Row): Row {
    return row
  }
}
