import type { StateVisitor } from '../../state.js'
import { largest, logSumExp } from '../math/vector.js'
import type { Row } from './row.js'

/** Positive weights that never underflow, kept as logarithms. */
export class WideWeights {
  private readonly logs: Float64Array
  private readonly packed: Float64Array

  constructor(width: number) {
    this.logs = new Float64Array(width)
    this.packed = new Float64Array(width)
  }

  /** Packed, and proportional to the weights. */
  shares(row: Row, out: Float64Array): void {
    const logs = this.gather(row)
    const top = largest(logs, row.count)
    for (let i = 0; i < row.count; i++) out[i] = Math.exp(logs[i] - top)
  }

  /** Multiplies the weights of those present by exp(logFactors), then restores their total. */
  multiply(row: Row, logFactors: Float64Array): void {
    const n = row.count
    const logs = this.gather(row)
    const before = logSumExp(logs, n)
    const top = largest(logFactors, n)
    for (let i = 0; i < n; i++) logs[i] += logFactors[i] - top
    const growth = logSumExp(logs, n) - before
    for (let i = 0; i < n; i++) this.logs[row.columns[i]] = logs[i] - growth
  }

  visit(state: StateVisitor): void {
    state.vector('logWeights', this.logs)
  }

  private gather(row: Row): Float64Array {
    for (let i = 0; i < row.count; i++) this.packed[i] = this.logs[row.columns[i]]
    return this.packed
  }
}
