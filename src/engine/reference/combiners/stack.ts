import type { StateVisitor } from '../../state.js'
import { Row } from '../parts/row.js'
import { Combiner } from './combiner.js'

/** One method over the forecasts of several others (Qian and others 2019, section 5). */
export class Stack extends Combiner {
  private readonly candidates: Row

  constructor(
    width: number,
    private readonly members: Combiner[],
    readonly by: Combiner,
  ) {
    super(width)
    this.candidates = new Row(members.length)
  }

  update(row: Row): void {
    this.by.update(this.ask(row))
    for (const member of this.members) member.update(row)
  }

  visit(state: StateVisitor): void {
    this.members.forEach((member, k) => {
      state.enterItem('methods', k)
      member.visit(state)
      state.leave()
    })
    state.enter('by')
    this.by.visit(state)
    state.leave()
  }

  protected weigh(row: Row): void {
    const { by, members, weights } = this
    by.predict(this.ask(row))
    weights.fill(0)
    this.intercept = by.intercept
    members.forEach((member, k) => {
      for (let i = 0; i < row.count; i++) weights[i] += by.weights[k] * member.weights[i]
      this.intercept += by.weights[k] * member.intercept
    })
    this.isEstimated = by.isEstimated && members.some((member) => member.isEstimated)
  }

  private ask(row: Row): Row {
    this.members.forEach((member, k) => (this.candidates.forecasts[k] = member.predict(row)))
    this.candidates.actual = row.actual
    return this.candidates
  }
}
