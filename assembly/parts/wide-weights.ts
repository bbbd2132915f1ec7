import { exp2Fraction, exp2Whole, exponentOf, significandOf } from '../math/exp'
import { add, both, greater, mul, sub } from '../math/simd'
import { Vector, fill, largest, scale, shift, sum } from '../math/vector'
import * as state from '../state'
import { Posterior, STEEPEST_FALL } from './posterior'
import { Row } from './row'

/**
 * Positive weights that never underflow, each a significand × 2^exponent. This has the range of
 * logarithms at the price of one exponential per update and no logarithm.
 */
export class WideWeights extends Posterior {
  private readonly significands: Vector
  private readonly exponents: Vector
  private readonly packedSignificands: Vector
  private readonly packedExponents: Vector
  private readonly relative: Vector
  /** The exponent that `shares` last took out. */
  private top: f64 = 0

  constructor(private readonly width: i32) {
    super()
    this.significands = Vector.filled(width, 1)
    this.exponents = Vector.zeros(width)
    this.packedSignificands = Vector.zeros(width)
    this.packedExponents = Vector.zeros(width)
    this.relative = Vector.zeros(width)
  }

  reset(): void {
    fill(this.significands, 1, this.width)
    fill(this.exponents, 0, this.width)
  }

  shares(row: Row): Vector {
    const significands = row.gather(this.significands, this.packedSignificands)
    return this.narrow(significands, row.gather(this.exponents, this.packedExponents), row.count)
  }

  multiply(row: Row, factors: Vector, powers: Vector): void {
    const n = row.count
    const significands = row.gather(this.significands, this.packedSignificands)
    const exponents = row.gather(this.exponents, this.packedExponents)
    const massBefore = row.isFull ? 0 : sum(this.narrow(significands, exponents, n), n)
    const topBefore = row.isFull ? 0 : this.top
    for (let i = 0; i < n; i += 2) {
      const power = greater(powers.pair(i), both(STEEPEST_FALL))
      const whole = f64x2.nearest(power)
      const product = mul(mul(significands.pair(i), factors.pair(i)), exp2Fraction(sub(power, whole)))
      significands.setPair(i, significandOf(product))
      exponents.setPair(i, add(add(exponents.pair(i), exponentOf(product)), whole))
    }
    if (row.isFull) {
      // With nobody absent any common factor will do.
      shift(exponents, exponents, -largest(exponents, n), n)
      return
    }
    scale(significands, significands, massBefore / sum(this.narrow(significands, exponents, n), n), n)
    shift(exponents, exponents, topBefore - this.top, n)
    row.scatter(this.significands, significands)
    row.scatter(this.exponents, exponents)
  }

  visit(): void {
    const n = this.width
    const significands = this.significands
    const exponents = this.exponents
    const logs = this.packedExponents
    const logMean = Math.log(sum(this.narrow(significands, exponents, n), n) / f64(n))
    for (let j = 0; j < n; j++) {
      logs[j] = Math.log(significands[j]) - logMean + (exponents[j] - this.top) * Math.LN2
    }
    state.vector('logWeights', logs.address, n)
    if (state.has('exact')) {
      state.enter('exact')
      state.vector('significands', significands.address, n)
      state.vector('exponents', exponents.address, n)
      state.leave()
      return
    }
    for (let j = 0; j < n; j++) {
      const power = logs[j] * Math.LOG2E
      exponents[j] = floor(power)
      significands[j] = Math.pow(2, power - floor(power))
    }
  }

  private narrow(significands: Vector, exponents: Vector, n: i32): Vector {
    const out = this.relative
    const top = largest(exponents, n)
    for (let i = 0; i < n; i += 2) {
      out.setPair(i, mul(significands.pair(i), exp2Whole(sub(exponents.pair(i), both(top)))))
    }
    this.top = top
    return out
  }
}
