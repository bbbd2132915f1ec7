import { Vector, copy } from '../math/vector'
import { Record } from '../parts/record'
import { Row } from '../parts/row'
import { Plan } from '../plan'

/** Stands in for forecaster j with rowShare × the row's mean + offsets[j]. By itself, the row's mean. */
export class Fill {
  /** By column; NaN where there is nothing to go on. */
  readonly offsets: Vector

  constructor(
    protected readonly width: i32,
    readonly rowShare: f64,
  ) {
    this.offsets = Vector.zeros(width)
  }

  /** `filled` is the row with its stand-ins. */
  learn(_row: Row, _filled: Row): void {}

  reset(): void {}

  visit(): void {}
}

/** The forecaster's mean answer (Pike and Vazquez-Grande, section 3.1). */
export class OwnMeanFill extends Fill {
  private readonly answers: Record
  private readonly everyone: Row

  constructor(plan: Plan, width: i32) {
    super(width, 0)
    this.answers = new Record(plan, width)
    this.everyone = new Row(width)
    this.refresh()
  }

  learn(row: Row, _filled: Row): void {
    this.answers.add(row, row.forecasts)
    this.refresh()
  }

  reset(): void {
    this.answers.reset()
    this.refresh()
  }

  visit(): void {
    this.answers.visit('answers')
    this.refresh()
  }

  private refresh(): void {
    this.answers.read(this.everyone)
    copy(this.offsets, this.answers.means, this.width)
  }
}
