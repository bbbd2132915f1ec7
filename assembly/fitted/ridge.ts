import { Combiner } from '../combiners/combiner'
import { copy } from '../math/vector'
import { Row } from '../parts/row'
import { Plan } from '../plan'
import { Gram } from '../regression/gram'
import { LeastSquares } from '../regression/least-squares'
import { Moments } from '../regression/moments'

/** The derived penalty is this many rows' worth of squared error for each forecaster. */
const PRIOR_ROWS: f64 = 4

/** Least squares with a penalty on the distance from equal weights. */
export class Ridge extends Combiner {
  private readonly lambda: f64
  private readonly moments: Moments
  private readonly penalised: Gram
  private readonly fit: LeastSquares

  constructor(plan: Plan, width: i32) {
    super(width)
    const penalised = new Gram(width)
    this.lambda = plan.number('lambda')
    this.moments = new Moments(plan, width, plan.flag('intercept'))
    this.penalised = penalised
    this.fit = new LeastSquares(penalised, plan.flag('intercept'), plan.is('constraint', 'sum'))
  }

  visit(): void {
    this.moments.visit()
  }

  protected weigh(row: Row): void {
    const gram = this.moments.gram
    const penalised = this.penalised
    const n = row.count
    if (this.moments.discount.rows == 0) {
      this.weighEqually(row)
      return
    }
    const derived =
      (PRIOR_ROWS * f64(n) * gram.at(gram.residual, gram.residual)) / gram.at(gram.one, gram.one)
    const lambda = (isNaN(this.lambda) ? derived : this.lambda) * this.moments.discount.weight
    penalised.blend(gram, 1, gram, 0, row.columns, n)
    // One made-up row for each forecaster, in which it alone says √λ and the actual is √λ / n.
    for (let i = 0; i < n; i++) {
      const j = row.columns[i]
      penalised.put(j, j, gram.at(j, j) + lambda)
      penalised.put(gram.residual, j, gram.at(gram.residual, j) + lambda / f64(n))
    }
    const solution = this.fit.solveAfresh(row.columns, n)
    copy(this.weights, solution, n)
    this.intercept = solution[n]
    this.isEstimated = true
  }

  protected learn(row: Row): void {
    this.moments.add(row)
  }

  protected reset(): void {
    this.moments.reset()
  }
}
