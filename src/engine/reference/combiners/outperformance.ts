import type { PlanOf } from '../../../methods/catalogue.js'
import type { StateVisitor } from '../../state.js'
import { TIE } from '../math/rounding.js'
import { largest, least, normalise } from '../math/vector.js'
import { Record } from '../parts/record.js'
import type { Row } from '../parts/row.js'
import { Proportional } from './combiner.js'

/** Weights proportional to the share of its rows that each forecaster won (Bunn 1975). */
export class Outperformance extends Proportional {
  private readonly record: Record
  private readonly wins: Float64Array

  constructor(plan: PlanOf<'outperformance'>, width: number) {
    super(width)
    this.record = new Record(plan, width)
    this.wins = new Float64Array(width)
  }

  update(row: Row): void {
    const { wins } = this
    for (let i = 0; i < row.count; i++) wins[i] = row.error(i) ** 2
    const best = least(wins, row.count)
    for (let i = 0; i < row.count; i++) wins[i] = Number(wins[i] <= best * (1 + TIE))
    normalise(wins, row.count)
    this.record.add(row, wins)
  }

  visit(state: StateVisitor): void {
    this.record.visit(state, 'record')
  }

  protected share(row: Row): boolean {
    if (!this.record.readNeutral(row)) return false
    this.weights.set(this.record.means)
    return largest(this.weights, row.count) > 0
  }
}
