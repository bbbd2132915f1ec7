import { addScaled, fill } from '../math/vector'
import { Row } from '../parts/row'
import * as state from '../state'
import { Combiner } from './combiner'

/** One method over the forecasts of several others (Qian and others 2019, section 5). */
export class Stack extends Combiner {
  private readonly candidates: Row

  constructor(
    width: i32,
    private readonly members: Combiner[],
    readonly by: Combiner,
  ) {
    super(width)
    this.candidates = new Row(members.length)
  }

  visit(): void {
    for (let k = 0; k < this.members.length; k++) {
      state.enterItem('methods', k)
      this.members[k].visit()
      state.leave()
    }
    state.enter('by')
    this.by.visit()
    state.leave()
  }

  protected forecast(row: Row): f64 {
    const forecast = this.by.predict(this.ask(row))
    let isEstimated = false
    for (let k = 0; k < this.members.length; k++) isEstimated = isEstimated || this.members[k].isEstimated
    this.isEstimated = isEstimated && this.by.isEstimated
    return forecast
  }

  protected weigh(row: Row): void {
    const by = this.by
    by.explain(this.ask(row))
    fill(this.weights, 0, row.count)
    this.intercept = by.intercept
    for (let k = 0; k < this.members.length; k++) {
      const member = this.members[k]
      member.explain(row)
      addScaled(this.weights, member.weights, by.weights[k], row.count)
      this.intercept += by.weights[k] * member.intercept
    }
  }

  protected learn(row: Row): void {
    const candidates = this.ask(row)
    candidates.actual = row.actual
    this.by.update(candidates)
    for (let k = 0; k < this.members.length; k++) this.members[k].update(row)
  }

  protected reset(): void {
    for (let k = 0; k < this.members.length; k++) this.members[k].restart()
    this.by.restart()
  }

  private ask(row: Row): Row {
    const candidates = this.candidates
    for (let k = 0; k < this.members.length; k++) candidates.forecasts[k] = this.members[k].predict(row)
    candidates.renew()
    return candidates
  }
}
