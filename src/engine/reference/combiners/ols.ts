import type { PlanOf } from '../../../methods/catalogue.js'
import type { StateVisitor } from '../../state.js'
import type { Row } from '../parts/row.js'
import { selectEligible } from '../regression/eligible.js'
import { LeastSquares } from '../regression/least-squares.js'
import { Moments } from '../regression/moments.js'
import { solveOnSimplex } from '../regression/simplex.js'
import { Combiner } from './combiner.js'

/** Granger and Ramanathan (1984); Timmermann (33), (34) and (52). */
export class Ols extends Combiner {
  private readonly moments: Moments
  private readonly fits: LeastSquares

  constructor(
    private readonly plan: PlanOf<'ols'>,
    width: number,
  ) {
    super(width)
    this.moments = new Moments(plan, width, plan.intercept)
    this.fits = new LeastSquares(this.moments.gram, plan.intercept, plan.constraint !== 'none')
  }

  update(row: Row): void {
    this.moments.add(row)
  }

  visit(state: StateVisitor): void {
    this.moments.visit(state)
  }

  protected weigh(row: Row): void {
    const { moments, fits, plan } = this
    const members = selectEligible(row, moments.counts, Number(plan.intercept))
    if (members.length === 0) return this.weighEqually(row)
    const isBounded = plan.constraint === 'convex'
    this.adopt(
      row,
      members,
      isBounded ? solveOnSimplex(moments.gram, fits, members, plan) : fits.solve(members),
    )
  }
}
