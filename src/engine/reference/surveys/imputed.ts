import type { PlanOf } from '../../../methods/catalogue.js'
import type { StateVisitor } from '../../state.js'
import type { Combiner } from '../combiners/combiner.js'
import { Wrapper } from '../combiners/wrapper.js'
import { Row } from '../parts/row.js'
import { ownMeanFill, rowMeanFill, type Fill } from './fill.js'
import { RegressionFill } from './regression-fill.js'

function fillFor(plan: PlanOf<'imputed'>, width: number): Fill {
  if (plan.fill === 'regression') return new RegressionFill(plan, width)
  return plan.fill === 'own-mean' ? ownMeanFill(plan, width) : rowMeanFill(width)
}

/** Shows a method stand-ins for those who answered lately and are absent now. */
export class Imputed extends Wrapper {
  private readonly maxGap: number
  private readonly rule: Fill
  /** By column: for how many more rows a forecaster would be filled in. */
  private readonly rowsLeft: Float64Array
  /** By column: the row last translated, with NaN for the absent. */
  private readonly answers: Float64Array
  private readonly filled: Row

  constructor(plan: PlanOf<'imputed'>, width: number, inner: Combiner) {
    super(width, inner)
    this.maxGap = plan.maxGap
    this.rule = fillFor(plan, width)
    this.rowsLeft = new Float64Array(width)
    this.answers = new Float64Array(width)
    this.filled = new Row(width)
  }

  override update(row: Row): void {
    super.update(row)
    this.rule.learn(row, this.filled)
    this.answers.forEach((answer, j) => {
      this.rowsLeft[j] = Number.isNaN(answer) ? Math.max(this.rowsLeft[j] - 1, 0) : this.maxGap
    })
  }

  override visit(state: StateVisitor): void {
    super.visit(state)
    state.vector('rowsLeft', this.rowsLeft)
    this.rule.visit(state)
  }

  protected translate(row: Row): Row {
    const base = this.rule.rowShare * row.mean()
    const offsets = this.rule.offsets()
    const answers = row.unpack(this.answers, row.forecasts, NaN)
    return this.filled.pack(
      answers.map((answer, j) => (Number.isNaN(answer) && this.rowsLeft[j] > 0 ? base + offsets[j] : answer)),
    )
  }

  /** A stand-in's weight passes to those behind the row's mean, and its offset to the intercept. */
  protected override weigh(row: Row): void {
    super.weigh(row)
    const { filled, rule } = this
    const offsets = rule.offsets()
    const weights = filled.unpack(new Float64Array(this.width), this.inner.weights, 0)
    let passed = 0
    for (const j of filled.columns.subarray(0, filled.count)) {
      if (!Number.isNaN(this.answers[j])) continue
      passed += weights[j]
      this.intercept += weights[j] * offsets[j]
    }
    for (let i = 0; i < row.count; i++)
      this.weights[i] = weights[row.columns[i]] + (rule.rowShare * passed) / row.count
  }
}
