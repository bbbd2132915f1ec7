import { exp2, log2 } from '../math/exp'
import { add, both, greater, mul, sub } from '../math/simd'
import { Vector, addScaled, largest, shift, sum } from '../math/vector'
import { Plan } from '../plan'
import { Posterior, STEEPEST_FALL } from './posterior'
import { Record } from './record'
import { Row } from './row'

/** Weights whose logarithms are sums over a window, or discounted sums. */
export class ForgetfulWeights extends Posterior {
  private readonly evidence: Record
  private readonly gains: Vector
  private readonly relative: Vector
  /** The logarithm that `narrow` last took out. */
  private top: f64 = 0

  constructor(plan: Plan, width: i32) {
    super()
    this.evidence = new Record(plan, width)
    this.gains = Vector.zeros(width)
    this.relative = Vector.zeros(width)
  }

  reset(): void {
    this.evidence.reset()
  }

  shares(row: Row): Vector {
    return this.narrow(this.evidence.readSums(row), row.count)
  }

  multiply(row: Row, factors: Vector, powers: Vector): void {
    const n = row.count
    const gains = this.gains
    for (let i = 0; i < n; i += 2) {
      gains.setPair(
        i,
        mul(add(log2(factors.pair(i)), greater(powers.pair(i), both(STEEPEST_FALL))), both(Math.LN2)),
      )
    }
    shift(gains, gains, -largest(gains, n), n)
    const logs = this.evidence.readSums(row)
    const before = this.logTotal(logs, n)
    addScaled(logs, gains, 1, n)
    shift(gains, gains, before - this.logTotal(logs, n), n)
    this.evidence.add(row, gains)
  }

  visit(): void {
    this.evidence.visit('evidence')
  }

  private logTotal(logs: Vector, n: i32): f64 {
    return Math.log(sum(this.narrow(logs, n), n)) + this.top
  }

  private narrow(logs: Vector, n: i32): Vector {
    const out = this.relative
    const top = largest(logs, n)
    for (let i = 0; i < n; i += 2) out.setPair(i, exp2(mul(sub(logs.pair(i), both(top)), both(Math.LOG2E))))
    this.top = top
    return out
  }
}
