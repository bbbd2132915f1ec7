import { TIE } from '../math/rounding'
import { square } from '../math/simd'
import { Vector, largest, least, markAtMost, scale, sum } from '../math/vector'
import { Record } from '../parts/record'
import { Row } from '../parts/row'
import { Plan } from '../plan'
import { Proportional } from './combiner'

/** Weights proportional to the share of its rows that each forecaster won (Bunn 1975). */
export class Outperformance extends Proportional {
  private readonly record: Record
  private readonly wins: Vector

  constructor(plan: Plan, width: i32) {
    super(width)
    this.record = new Record(plan, width)
    this.wins = Vector.zeros(width)
  }

  visit(): void {
    this.record.visit('record')
  }

  protected shares(row: Row): Vector | null {
    const record = this.record
    return record.readNeutral(row) && largest(record.means, row.count) > 0 ? record.means : null
  }

  protected learn(row: Row): void {
    const n = row.count
    const errors = row.errors()
    const wins = this.wins
    for (let i = 0; i < n; i += 2) wins.setPair(i, square(errors.pair(i)))
    markAtMost(wins, wins, least(wins, n) * (1 + TIE), n)
    scale(wins, wins, 1 / sum(wins, n), n)
    this.record.add(row, wins)
  }

  protected reset(): void {
    this.record.reset()
  }
}
