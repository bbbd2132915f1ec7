import type { StateVisitor } from '../../state.js'
import { Proportional } from '../combiners/combiner.js'
import { sum } from '../math/vector.js'
import type { Row } from '../parts/row.js'
import { Regrets, type RegretPlan } from './regrets.js'

/** A method that moves weight to the forecasters it regrets not having followed. */
export abstract class RegretRule<Own extends RegretPlan = RegretPlan> extends Proportional {
  protected readonly regrets: Regrets
  protected rows = 0
  private readonly seen = new Float64Array(this.width)
  private seenCount = 0

  constructor(
    protected readonly plan: Own,
    width: number,
  ) {
    super(width)
    this.regrets = new Regrets(plan, width)
  }

  update(row: Row): void {
    this.regrets.measure(row, this.predict(row))
    this.rows++
    for (let i = 0; i < row.count; i++) {
      this.seenCount += 1 - this.seen[row.columns[i]]
      this.seen[row.columns[i]] = 1
    }
    this.absorb(row, this.regrets.values)
  }

  visit(state: StateVisitor): void {
    this.rows = state.count('rows', this.rows, Number.MAX_SAFE_INTEGER)
    state.vector('seen', this.seen)
    this.seenCount = sum(this.seen, this.width)
    this.regrets.visit(state)
  }

  /** Puts the shares in `weights`. */
  protected abstract apportion(row: Row): void

  /** `weights` are those that the row was forecast with. */
  protected abstract absorb(row: Row, regrets: Float64Array): void

  protected share(row: Row): boolean {
    this.apportion(row)
    return this.rows > 0
  }

  /** ln K, where K counts the forecasters learned from so far, and is at least 2. */
  protected logCount(): number {
    return Math.log(Math.max(this.seenCount, 2))
  }
}
