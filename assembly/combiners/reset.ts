import { copy } from '../math/vector'
import { Row } from '../parts/row'
import { Plan } from '../plan'
import * as state from '../state'
import { Combiner } from './combiner'
import { Wrapper } from './wrapper'

/** Starts a method afresh after every so many learned rows (Zhao, section 3.3). */
export class Reset extends Wrapper {
  private readonly every: f64
  private age: f64 = 0

  constructor(plan: Plan, width: i32, inner: Combiner) {
    super(width, inner)
    this.every = plan.number('every')
  }

  visit(): void {
    super.visit()
    this.age = state.count('age', this.age, this.every - 1)
  }

  protected translate(row: Row): Row {
    return row
  }

  protected weigh(row: Row): void {
    this.inner.explain(row)
    copy(this.weights, this.inner.weights, row.count)
    this.intercept = this.inner.intercept
  }

  protected learn(row: Row): void {
    this.age += 1
    if (this.age == this.every) this.reset()
    else super.learn(row)
  }

  protected reset(): void {
    super.reset()
    this.age = 0
  }
}
