import type { StateVisitor } from '../../state.js'
import { Posterior } from './posterior.js'
import type { Row } from './row.js'

/** Weights that remember every row, and never underflow. */
export class WideWeights extends Posterior {
  private readonly byColumn: Float64Array

  constructor(width: number) {
    super(width)
    this.byColumn = new Float64Array(width)
  }

  visit(state: StateVisitor): void {
    state.vector('logWeights', this.byColumn)
  }

  protected logWeight(column: number): number {
    return this.byColumn[column]
  }

  protected add(row: Row, gains: Float64Array): void {
    for (let i = 0; i < row.count; i++) this.byColumn[row.columns[i]] += gains[i]
  }
}
