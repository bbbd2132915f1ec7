import type { PlanOf } from '../../../methods/catalogue.js'
import type { StateVisitor } from '../../state.js'
import { Combiner } from '../combiners/combiner.js'
import { TIE, snap } from '../math/rounding.js'
import type { Row } from '../parts/row.js'
import { selectEligible } from '../regression/eligible.js'
import { Gram } from '../regression/gram.js'
import { LeastSquares } from '../regression/least-squares.js'
import { Moments } from '../regression/moments.js'

const SHARES = [0, 0.3, 0.6, 0.85, 0.95]

/** Least-variance weights for error moments that follow a scalar GARCH (Engle, Granger and Kraft 1984). */
export class Arch extends Combiner {
  private readonly longRun: Moments
  private readonly recent: Moments
  private readonly mixed: Gram
  private readonly fit: LeastSquares
  /** The real-time squared errors that each of SHARES would have had. */
  private readonly losses = new Float64Array(SHARES.length)

  constructor(
    private readonly plan: PlanOf<'arch'>,
    width: number,
  ) {
    super(width)
    const discounted = (discount?: number): Moments =>
      new Moments({ window: undefined, discount, discountPower: 0 }, width, false)
    this.longRun = discounted()
    this.recent = discounted(plan.discount)
    this.mixed = new Gram(width)
    this.fit = new LeastSquares(this.mixed, false, true)
  }

  update(row: Row): void {
    const members = selectEligible(row, this.longRun.counts, 0)
    for (let k = 0; this.plan.share === undefined && members.length > 0 && k < SHARES.length; k++) {
      const solution = this.solve(SHARES[k], members)
      const error = members.reduce(
        (total, j, m) => total + solution[m] * row.error(row.columns.indexOf(j)),
        0,
      )
      if (Math.abs(error) < 1e110) this.losses[k] += snap(error, 1e3 * row.actual) ** 2
    }
    this.longRun.add(row)
    this.recent.add(row)
  }

  visit(state: StateVisitor): void {
    this.longRun.visit(state)
    state.enter('recent')
    this.recent.visit(state)
    state.leave()
    if (this.plan.share === undefined) state.vector('losses', this.losses)
  }

  protected weigh(row: Row): void {
    const best = this.losses.reduce(
      (leader, loss, k) => (loss < this.losses[leader] * (1 - TIE) ? k : leader),
      0,
    )
    const members = selectEligible(row, this.longRun.counts, 0)
    if (members.length === 0) this.weighEqually(row)
    else this.adopt(row, members, this.solve(this.plan.share ?? SHARES[best], members))
  }

  private solve(share: number, members: number[]): Float64Array {
    const [longRun, recent] = [this.longRun.gram, this.recent.gram]
    const { one } = recent
    this.mixed.blend(longRun, (1 - share) / longRun.at(one, one), recent, share / recent.at(one, one))
    return this.fit.solve(members)
  }
}
