import { add } from '../math/simd'
import { copy, dot } from '../math/vector'
import { Record } from '../parts/record'
import { Row } from '../parts/row'
import { Plan } from '../plan'
import { Combiner } from './combiner'
import { Wrapper } from './wrapper'

/** Adds each forecaster's mean error to its forecast (Miller, Clemen and Winkler 1992). */
export class Debiased extends Wrapper {
  private readonly meanErrors: Record
  private readonly corrected: Row

  constructor(plan: Plan, width: i32, inner: Combiner) {
    super(width, inner)
    this.meanErrors = new Record(plan, width)
    this.corrected = new Row(width)
  }

  visit(): void {
    super.visit()
    this.meanErrors.visit('record')
  }

  protected translate(row: Row): Row {
    const record = this.meanErrors
    if (record.read(row) < row.count) record.replaceUnknown(row, 0)
    const corrected = this.corrected
    corrected.count = row.count
    corrected.columns = row.columns
    const out = corrected.forecasts
    for (let i = 0, n = row.count; i < n; i += 2)
      out.setPair(i, add(row.forecasts.pair(i), record.means.pair(i)))
    corrected.renew()
    return corrected
  }

  protected weigh(row: Row): void {
    const inner = this.inner
    inner.explain(this.translate(row))
    copy(this.weights, inner.weights, row.count)
    this.intercept = inner.intercept + dot(inner.weights, this.meanErrors.means, row.count)
  }

  protected learn(row: Row): void {
    super.learn(row)
    this.meanErrors.add(row, row.errors())
  }

  protected reset(): void {
    super.reset()
    this.meanErrors.reset()
  }
}
