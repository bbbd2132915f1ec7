import { Proportional } from '../combiners/combiner'
import { Vector, fill, sum } from '../math/vector'
import { Row } from '../parts/row'
import { Plan } from '../plan'
import * as state from '../state'
import { ByColumn } from './by-column'
import { Regrets } from './regrets'

/** A method that moves weight to the forecasters it regrets not having followed. */
export abstract class RegretRule extends Proportional {
  protected readonly regrets: Regrets
  /** Packed, after `predict`: proportional to the weights. */
  protected readonly relative: Vector
  protected rows: f64 = 0
  /** ln K, where K counts the forecasters learned from so far, and is at least 2. */
  protected logCount: f64 = Math.LN2
  private readonly seen: ByColumn
  private seenCount: f64 = 0

  constructor(plan: Plan, width: i32) {
    super(width)
    this.regrets = new Regrets(plan, width)
    this.relative = Vector.zeros(width)
    this.seen = new ByColumn(width, 0)
  }

  visit(): void {
    this.rows = state.count('rows', this.rows, f64.MAX_SAFE_INTEGER)
    this.seen.visit('seen')
    this.setSeenCount(sum(this.seen.values, this.width))
    this.regrets.visit()
  }

  /** Fills `relative`. */
  protected abstract apportion(row: Row): void

  protected abstract absorb(row: Row, regrets: Vector): void

  protected shares(row: Row): Vector | null {
    this.apportion(row)
    return this.rows > 0 ? this.relative : null
  }

  protected learn(row: Row): void {
    this.regrets.measure(row, this.predict(row))
    this.rows += 1
    if (this.seenCount < f64(this.width)) this.noteNewcomers(row)
    this.absorb(row, this.regrets.values)
  }

  protected reset(): void {
    this.rows = 0
    this.seen.reset()
    this.setSeenCount(0)
    this.regrets.reset()
  }

  private noteNewcomers(row: Row): void {
    const seen = this.seen.read(row)
    const newcomers = f64(row.count) - sum(seen, row.count)
    if (newcomers == 0) return
    fill(seen, 1, row.count)
    this.seen.write(row)
    this.setSeenCount(this.seenCount + newcomers)
  }

  private setSeenCount(count: f64): void {
    this.seenCount = count
    this.logCount = Math.log(max(count, 2))
  }
}
