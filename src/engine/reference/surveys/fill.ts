import type { StateVisitor } from '../../state.js'
import type { MemoryPlan } from '../parts/discount.js'
import { Record } from '../parts/record.js'
import { Row } from '../parts/row.js'

/** Stands in for forecaster j with rowShare × the row's mean + offsets[j]. */
export interface Fill {
  readonly rowShare: number
  /** By column; NaN where there is nothing to go on. */
  offsets(): Float64Array
  /** `filled` is the row with its stand-ins. */
  learn(row: Row, filled: Row): void
  visit(state: StateVisitor): void
}

export function rowMeanFill(width: number): Fill {
  const zeros = new Float64Array(width)
  return { rowShare: 1, offsets: () => zeros, learn() {}, visit() {} }
}

/** The forecaster's mean answer (Pike and Vazquez-Grande, section 3.1). */
export function ownMeanFill(plan: MemoryPlan, width: number): Fill {
  const answers = new Record(plan, width)
  const everyone = new Row(width)
  return {
    rowShare: 0,
    offsets() {
      answers.read(everyone)
      return answers.means
    },
    learn: (row) => answers.add(row, row.forecasts),
    visit: (state) => answers.visit(state, 'answers'),
  }
}
