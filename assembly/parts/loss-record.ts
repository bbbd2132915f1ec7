import { Plan } from '../plan'
import { Loss, LossKind } from './loss'
import { Record } from './record'
import { Row } from './row'

/** Each forecaster's mean loss. Methods that see the same rows may share one. */
export class LossRecord extends Record {
  readonly loss: Loss
  private learnedStamp: u64 = 0

  constructor(kind: LossKind, plan: Plan, width: i32) {
    super(plan, width)
    this.loss = new Loss(kind, plan, width)
  }

  equals(other: LossRecord): bool {
    return this.window == other.window && this.discount.equals(other.discount) && this.loss.equals(other.loss)
  }

  reset(): void {
    super.reset()
    this.loss.reset()
  }

  /** A second call with the same row does nothing. */
  learn(row: Row): void {
    if (this.learnedStamp == row.stamp) return
    this.learnedStamp = row.stamp
    this.loss.observe(row)
    this.add(row, this.loss.evaluate(row.errors(), row.count, row.actual))
  }

  visit(name: string): void {
    super.visit(name)
    this.loss.visit()
  }
}

/**
 * The records of methods that run side by side. Only a method that never reads its record
 * before updating it, within `learn`, may take one: a neighbour may have updated it already.
 */
export class SharedRecords {
  private readonly records: LossRecord[] = []

  get(kind: LossKind, plan: Plan, width: i32): LossRecord {
    const wanted = new LossRecord(kind, plan, width)
    for (let i = 0; i < this.records.length; i++) if (this.records[i].equals(wanted)) return this.records[i]
    this.records.push(wanted)
    return wanted
  }
}
