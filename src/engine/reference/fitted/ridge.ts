import type { PlanOf } from '../../../methods/catalogue.js'
import type { StateVisitor } from '../../state.js'
import { Combiner } from '../combiners/combiner.js'
import type { Row } from '../parts/row.js'
import { Gram } from '../regression/gram.js'
import { LeastSquares } from '../regression/least-squares.js'
import { Moments } from '../regression/moments.js'

/** The derived penalty is this many rows' worth of squared error for each forecaster. */
const PRIOR_ROWS = 4

/** Least squares with a penalty on the distance from equal weights. */
export class Ridge extends Combiner {
  private readonly moments: Moments
  private readonly penalised: Gram
  private readonly fit: LeastSquares

  constructor(
    private readonly plan: PlanOf<'ridge'>,
    width: number,
  ) {
    super(width)
    this.moments = new Moments(plan, width, plan.intercept)
    this.penalised = new Gram(width)
    this.fit = new LeastSquares(this.penalised, plan.intercept, plan.constraint === 'sum')
  }

  update(row: Row): void {
    this.moments.add(row)
  }

  visit(state: StateVisitor): void {
    this.moments.visit(state)
  }

  protected weigh(row: Row): void {
    const { gram, discount } = this.moments
    if (discount.rows === 0) return this.weighEqually(row)
    const members = Array.from(row.columns.subarray(0, row.count))
    const lambda =
      this.plan.lambda ??
      (PRIOR_ROWS * row.count * gram.at(gram.residual, gram.residual)) / gram.at(gram.one, gram.one)
    this.penalised.blend(gram, 1, gram, 0)
    // One made-up row for each forecaster, in which it alone says √λ and the actual is √λ / n.
    for (const j of members) {
      this.penalised.add(j, j, lambda)
      this.penalised.add(gram.residual, j, lambda / row.count)
    }
    this.adopt(row, members, this.fit.solve(members))
  }
}
