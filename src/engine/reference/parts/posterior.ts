import type { StateVisitor } from '../../state.js'
import { largest, logSumExp } from '../math/vector.js'
import type { Row } from './row.js'

/** Positive weights, kept as logarithms and updated by multiplying. */
export abstract class Posterior {
  private readonly logs: Float64Array

  constructor(width: number) {
    this.logs = new Float64Array(width)
  }

  /** Packed, and proportional to the weights. */
  shares(row: Row, out: Float64Array): void {
    const logs = this.gather(row)
    const top = largest(logs, row.count)
    for (let i = 0; i < row.count; i++) out[i] = Math.exp(logs[i] - top)
  }

  /** Multiplies the weights of those present by exp(gains), then restores their total. Overwrites `gains`. */
  multiply(row: Row, gains: Float64Array): void {
    const n = row.count
    const logs = this.gather(row)
    const before = logSumExp(logs, n)
    const top = largest(gains, n)
    for (let i = 0; i < n; i++) logs[i] += gains[i] -= top
    const growth = logSumExp(logs, n) - before
    for (let i = 0; i < n; i++) gains[i] -= growth
    this.add(row, gains)
  }

  abstract visit(state: StateVisitor): void

  protected abstract logWeight(column: number): number

  protected abstract add(row: Row, gains: Float64Array): void

  private gather(row: Row): Float64Array {
    for (let i = 0; i < row.count; i++) this.logs[i] = this.logWeight(row.columns[i])
    return this.logs
  }
}
