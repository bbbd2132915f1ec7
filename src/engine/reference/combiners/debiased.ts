import type { PlanOf } from '../../../methods/catalogue.js'
import type { StateVisitor } from '../../state.js'
import { dot } from '../math/vector.js'
import { Record } from '../parts/record.js'
import { Row } from '../parts/row.js'
import type { Combiner } from './combiner.js'
import { Wrapper } from './wrapper.js'

/** Adds each forecaster's mean error to its forecast (Miller, Clemen and Winkler 1992). */
export class Debiased extends Wrapper {
  private readonly meanErrors: Record
  private readonly corrected: Row
  private readonly errors: Float64Array

  constructor(plan: PlanOf<'debiased'>, width: number, inner: Combiner) {
    super(width, inner)
    this.meanErrors = new Record(plan, width)
    this.corrected = new Row(width)
    this.errors = new Float64Array(width)
  }

  override update(row: Row): void {
    super.update(row)
    for (let i = 0; i < row.count; i++) this.errors[i] = row.error(i)
    this.meanErrors.add(row, this.errors)
  }

  override visit(state: StateVisitor): void {
    super.visit(state)
    this.meanErrors.visit(state, 'record')
  }

  protected translate(row: Row): Row {
    const { meanErrors, corrected } = this
    meanErrors.read(row)
    meanErrors.replaceUnknown(row, 0)
    corrected.clear()
    for (let i = 0; i < row.count; i++) corrected.add(row.columns[i], row.forecasts[i] + meanErrors.means[i])
    return corrected
  }

  protected override weigh(row: Row): void {
    super.weigh(row)
    this.intercept += dot(this.weights, this.meanErrors.means, row.count)
  }
}
