import { Combiner } from '../combiners/combiner'
import { Wrapper } from '../combiners/wrapper'
import { Vector } from '../math/vector'
import { Record } from '../parts/record'
import { Row } from '../parts/row'
import { Plan } from '../plan'

/** Hides from a method those who have answered too few of the learned rows (Pike and Vazquez-Grande, 3.1). */
export class Screened extends Wrapper {
  private readonly share: f64
  private readonly leastAnswers: f64
  private readonly window: f64
  private readonly answers: Record
  private readonly ones: Vector
  private readonly qualified: Row

  constructor(plan: Plan, width: i32, inner: Combiner) {
    super(width, inner)
    const window = plan.get('window').exists ? plan.number('window') : Infinity
    this.share = plan.number('share')
    this.leastAnswers = min(plan.number('answers'), window)
    this.window = window
    this.answers = new Record(plan, width)
    this.ones = Vector.filled(width, 1)
    this.qualified = new Row(width)
  }

  visit(): void {
    super.visit()
    this.answers.visit('answers')
  }

  protected translate(row: Row): Row {
    const answers = this.answers.readSums(row)
    const qualified = this.qualified
    let count = 0
    for (let i = 0, n = row.count; i < n; i++) {
      qualified.columns[count] = row.columns[i]
      qualified.forecasts[count] = row.forecasts[i]
      count += i32(this.isEnough(answers[i]))
    }
    qualified.count = count
    qualified.renew()
    return count > 0 ? qualified : row
  }

  protected weigh(row: Row): void {
    const inner = this.inner
    const shown = this.translate(row)
    inner.explain(shown)
    for (let i = 0, k = 0; i < row.count; i++) {
      const isShown = k < shown.count && shown.columns[k] == row.columns[i]
      this.weights[i] = isShown ? inner.weights[k++] : 0
    }
    this.intercept = inner.intercept
  }

  protected learn(row: Row): void {
    super.learn(row)
    this.answers.add(row, this.ones)
  }

  protected reset(): void {
    super.reset()
    this.answers.reset()
  }

  /** Dividing keeps 7 of 10 at a share of 0.7, which multiplying could round away. */
  @inline private isEnough(answers: f64): bool {
    if (isNaN(this.share)) return answers >= this.leastAnswers
    return answers / min(this.answers.discount.rows, this.window) >= this.share
  }
}
