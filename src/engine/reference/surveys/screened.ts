import type { PlanOf } from '../../../methods/catalogue.js'
import type { StateVisitor } from '../../state.js'
import type { Combiner } from '../combiners/combiner.js'
import { Wrapper } from '../combiners/wrapper.js'
import { Record } from '../parts/record.js'
import { Row } from '../parts/row.js'

/** Hides from a method those who have answered too few of the learned rows (Pike and Vazquez-Grande, 3.1). */
export class Screened extends Wrapper {
  private readonly answers: Record
  private readonly ones: Float64Array
  private readonly shown: Row
  private readonly byColumn: Float64Array

  constructor(
    private readonly plan: PlanOf<'screened'>,
    width: number,
    inner: Combiner,
  ) {
    super(width, inner)
    this.answers = new Record({ window: plan.window, discount: undefined, discountPower: 0 }, width)
    this.ones = new Float64Array(width).fill(1)
    this.shown = new Row(width)
    this.byColumn = new Float64Array(width)
  }

  override update(row: Row): void {
    super.update(row)
    this.answers.add(row, this.ones)
  }

  override visit(state: StateVisitor): void {
    super.visit(state)
    this.answers.visit(state, 'answers')
  }

  protected translate(row: Row): Row {
    const columns = row.columns.subarray(0, row.count)
    const isOpenToAll = !columns.some((column) => this.qualifies(column))
    this.shown.clear()
    columns.forEach((column, i) => {
      if (isOpenToAll || this.qualifies(column)) this.shown.add(column, row.forecasts[i])
    })
    return this.shown
  }

  protected override weigh(row: Row): void {
    super.weigh(row)
    const weights = this.shown.unpack(this.byColumn, this.inner.weights, 0)
    for (let i = 0; i < row.count; i++) this.weights[i] = weights[row.columns[i]]
  }

  private qualifies(column: number): boolean {
    const { share, answers: least, window = Infinity } = this.plan
    const answers = this.answers.sumOf(column)
    if (share === undefined) return answers >= Math.min(least, window)
    return answers / Math.min(this.answers.discount.rows, window) >= share
  }
}
