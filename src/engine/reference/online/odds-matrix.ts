import type { PlanOf } from '../../../methods/catalogue.js'
import type { StateVisitor } from '../../state.js'
import { Proportional } from '../combiners/combiner.js'
import { zeroMatrix, type Matrix } from '../math/matrix.js'
import { dot, sum } from '../math/vector.js'
import { Loss } from '../parts/loss.js'
import type { Row } from '../parts/row.js'
import { Contests } from './contests.js'

const SETTLED = 1e-13
const MOST_ITERATIONS = 1000

/** The leading eigenvector of the pairwise odds of winning (Gupta and Wilton 1987); Timmermann 3.5. */
export class OddsMatrix extends Proportional {
  private readonly prior: number
  private readonly loss: Loss
  private readonly contests: Contests
  private readonly odds: Matrix = zeroMatrix(this.width, this.width)
  private readonly losses = new Float64Array(this.width)
  private readonly image = new Float64Array(this.width)

  constructor(plan: PlanOf<'odds-matrix'>, width: number) {
    super(width)
    this.prior = plan.prior
    this.loss = new Loss(plan)
    this.contests = new Contests(plan, width)
  }

  update(row: Row): void {
    this.loss.observe(row)
    for (let i = 0; i < row.count; i++) this.losses[i] = this.loss.value(row.error(i), row.actual)
    this.contests.add(row, this.losses)
  }

  visit(state: StateVisitor): void {
    this.contests.visit(state)
    this.loss.visit(state)
  }

  protected share({ columns, count: n }: Row): boolean {
    const { wins, discount } = this.contests
    if (discount.rows === 0) return false
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < n; j++) {
        this.odds[i][j] =
          (wins[columns[i]][columns[j]] + this.prior) / (wins[columns[j]][columns[i]] + this.prior)
      }
    }
    this.weights.fill(1 / n)
    for (let k = 0; k < MOST_ITERATIONS; k++) if (!(this.iterate(n) > SETTLED)) break
    return true
  }

  /**
   * One step of the power method; returns the largest change. The eigenvalue exceeds n as far as
   * the odds are inconsistent, and shifting by that much damps the cycles that would slow it.
   */
  private iterate(n: number): number {
    const { weights, image } = this
    for (let i = 0; i < n; i++) image[i] = dot(this.odds[i], weights, n)
    const eigenvalue = sum(image, n)
    const shift = Math.max(eigenvalue - n, 0) / 2
    let change = 0
    for (let i = 0; i < n; i++) {
      const next = (image[i] + shift * weights[i]) / (eigenvalue + shift)
      change = Math.max(change, Math.abs(next - weights[i]))
      weights[i] = next
    }
    return change
  }
}
