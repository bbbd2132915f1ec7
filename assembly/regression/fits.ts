import { Indices } from '../math/indices'
import { Vector } from '../math/vector'
import { Gram } from './gram'
import { LeastSquares } from './least-squares'
import { Moments } from './moments'

/**
 * Least squares for any set of members. The factors for the set that keeps coming back are
 * updated row by row; any other set is factorised on the side, which leaves the state alone.
 */
export class Fits {
  kept: LeastSquares
  private passing: LeastSquares
  private isLastPassing: bool = false

  constructor(gram: Gram, hasIntercept: bool, sumsToOne: bool) {
    this.kept = new LeastSquares(gram, hasIntercept, sumsToOne)
    this.passing = new LeastSquares(gram, hasIntercept, sumsToOne)
  }

  reset(): void {
    this.kept.assign(this.kept.members, 0)
  }

  /** The members' weights, then the intercept. */
  solve(members: Indices, count: i32): Vector {
    const kept = this.kept
    this.isLastPassing = !kept.isCurrent || !kept.has(members, count)
    if (this.isLastPassing) return this.passing.solveAfresh(members, count)
    kept.solve()
    return kept.solution
  }

  /** Goes on from the factors of the last `solve`, which must have been for the row about to be learned. */
  keepLast(): void {
    if (!this.isLastPassing) return
    const last = this.passing
    this.passing = this.kept
    this.kept = last
    this.isLastPassing = false
  }

  /** To be called after each row enters the moments, with the members that row used. */
  follow(moments: Moments, members: Indices, count: i32): void {
    const kept = this.kept
    if (count == 0 || !kept.has(members, count)) {
      kept.assign(members, count)
      return
    }
    kept.follow(moments)
    if (!kept.isCurrent) kept.factorise()
  }
}
