import { Vector, fill } from '../math/vector'
import { Row } from '../parts/row'
import { Plan } from '../plan'
import { Eligible } from '../regression/eligible'
import { Fits } from '../regression/fits'
import { Moments } from '../regression/moments'
import { Simplex } from '../regression/simplex'
import * as state from '../state'
import { Combiner } from './combiner'

/** Granger and Ramanathan (1984); Timmermann (33), (34) and (52). */
export class Ols extends Combiner {
  private readonly hasIntercept: bool
  private readonly moments: Moments
  private readonly eligible: Eligible
  private readonly fits: Fits
  private readonly simplex: Simplex | null
  /** The convex weights of the last learned row, by column. */
  private readonly warmStart: Vector

  constructor(plan: Plan, width: i32) {
    super(width)
    const hasIntercept = plan.flag('intercept')
    const sumsToOne = !plan.is('constraint', 'none')
    const moments = new Moments(plan, width, hasIntercept)
    const fits = new Fits(moments.gram, hasIntercept, sumsToOne)
    this.hasIntercept = hasIntercept
    this.moments = moments
    this.eligible = new Eligible(width, width)
    this.fits = fits
    this.simplex = plan.is('constraint', 'convex')
      ? new Simplex(plan, moments.gram, fits, hasIntercept)
      : null
    this.warmStart = Vector.zeros(width)
  }

  visit(): void {
    this.moments.visit()
    if (!state.has('exact')) return
    state.enter('exact')
    this.fits.kept.visit()
    if (this.simplex) state.vector('warmStart', this.warmStart.address, this.width)
    state.leave()
  }

  protected weigh(row: Row): void {
    const eligible = this.select(row)
    const count = eligible.count
    const simplex = this.simplex
    if (count == 0) this.weighEqually(row)
    else if (!simplex) this.adopt(row, eligible, this.fits.solve(eligible.columns, count))
    else {
      for (let m = 0; m < count; m++) simplex.weights[m] = this.warmStart[eligible.columns[m]]
      simplex.solve(eligible.columns, count)
      this.adopt(row, eligible, simplex.weights)
    }
  }

  protected learn(row: Row): void {
    const simplex = this.simplex
    if (!simplex) {
      this.moments.add(row)
      const eligible = this.select(row)
      this.fits.follow(this.moments, eligible.columns, eligible.count)
      return
    }
    this.predict(row)
    const isSolved = this.eligible.count > 0
    if (isSolved) for (let i = 0; i < row.count; i++) this.warmStart[row.columns[i]] = this.weights[i]
    if (isSolved && simplex.isFromFits) this.fits.keepLast()
    this.moments.add(row)
    this.fits.follow(this.moments, simplex.support, isSolved ? simplex.supportCount : 0)
  }

  protected reset(): void {
    this.moments.reset()
    this.fits.reset()
    fill(this.warmStart, 0, this.width)
  }

  private select(row: Row): Eligible {
    this.eligible.select(row, this.moments.counts, i32(this.hasIntercept))
    return this.eligible
  }
}
