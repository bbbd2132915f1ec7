import { Combiner } from '../combiners/combiner'
import { Wrapper } from '../combiners/wrapper'
import { both, greater, sub } from '../math/simd'
import { Vector, fill, shift } from '../math/vector'
import { Row } from '../parts/row'
import { Plan } from '../plan'
import * as state from '../state'
import { Fill, OwnMeanFill } from './fill'
import { RegressionFill } from './regression-fill'

function fillFor(plan: Plan, width: i32): Fill {
  if (plan.is('fill', 'regression')) return new RegressionFill(plan, width)
  if (plan.is('fill', 'own-mean')) return new OwnMeanFill(plan, width)
  return new Fill(width, 1)
}

/** Shows a method stand-ins for those who answered lately and are absent now. */
export class Imputed extends Wrapper {
  private readonly maxGap: f64
  private readonly rule: Fill
  /** By column: for how many more rows a forecaster would be filled in. */
  private readonly rowsLeft: Vector
  private readonly filled: Row

  constructor(plan: Plan, width: i32, inner: Combiner) {
    super(width, inner)
    this.maxGap = plan.number('maxGap')
    this.rule = fillFor(plan, width)
    this.rowsLeft = Vector.zeros(width)
    this.filled = new Row(width)
  }

  visit(): void {
    super.visit()
    state.vector('rowsLeft', this.rowsLeft.address, this.width)
    this.rule.visit()
  }

  protected translate(row: Row): Row {
    const filled = this.filled
    const offsets = this.rule.offsets
    const base = this.rule.rowShare * row.mean()
    let count = 0
    for (let j = 0, i = 0, width = this.width; j < width; j++) {
      const isPresent = i < row.count && row.columns[i] == j
      if (!isPresent && (this.rowsLeft[j] <= 0 || isNaN(offsets[j]))) continue
      filled.columns[count] = j
      filled.forecasts[count++] = isPresent ? row.forecasts[i++] : base + offsets[j]
    }
    filled.count = count
    filled.renew()
    return filled
  }

  /** A stand-in's weight passes to those behind the row's mean, and its offset to the intercept. */
  protected weigh(row: Row): void {
    const inner = this.inner
    const filled = this.translate(row)
    inner.explain(filled)
    let passed: f64 = 0
    this.intercept = inner.intercept
    for (let k = 0, i = 0; k < filled.count; k++) {
      const j = filled.columns[k]
      if (i < row.count && row.columns[i] == j) this.weights[i++] = inner.weights[k]
      else {
        passed += inner.weights[k]
        this.intercept += inner.weights[k] * this.rule.offsets[j]
      }
    }
    shift(this.weights, this.weights, (this.rule.rowShare * passed) / f64(row.count), row.count)
  }

  protected learn(row: Row): void {
    super.learn(row)
    this.rule.learn(row, this.filled)
    const rowsLeft = this.rowsLeft
    for (let j = 0, width = this.width; j < width; j += 2)
      rowsLeft.setPair(j, greater(sub(rowsLeft.pair(j), both(1)), both(0)))
    for (let i = 0, n = row.count; i < n; i++) rowsLeft[row.columns[i]] = this.maxGap
  }

  protected reset(): void {
    super.reset()
    this.rule.reset()
    fill(this.rowsLeft, 0, this.width)
  }
}
