import { Combiner } from '../combiners/combiner'
import { TIE, snap } from '../math/rounding'
import { Vector, fill } from '../math/vector'
import { Row } from '../parts/row'
import { Plan } from '../plan'
import { Eligible } from '../regression/eligible'
import { Gram } from '../regression/gram'
import { LeastSquares } from '../regression/least-squares'
import { Moments } from '../regression/moments'
import * as state from '../state'

const SHARES: StaticArray<f64> = [0, 0.3, 0.6, 0.85, 0.95]

/**
 * Least-variance weights for error moments that follow a scalar GARCH (Engle, Granger and Kraft 1984):
 * a share of the recent, discounted moments and the rest of the long-run ones.
 */
export class Arch extends Combiner {
  private readonly share: f64
  private readonly longRun: Moments
  private readonly recent: Moments
  private readonly mixed: Gram
  private readonly fit: LeastSquares
  private readonly eligible: Eligible
  /** The real-time squared errors that each of SHARES would have had. */
  private readonly losses: Vector = Vector.zeros(SHARES.length)

  constructor(plan: Plan, width: i32) {
    super(width)
    const mixed = new Gram(width)
    this.share = plan.number('share')
    this.longRun = new Moments(Plan.empty(), width, false)
    this.recent = new Moments(plan, width, false)
    this.mixed = mixed
    this.fit = new LeastSquares(mixed, false, true)
    this.eligible = new Eligible(width, width)
  }

  visit(): void {
    this.longRun.visit()
    state.enter('recent')
    this.recent.visit()
    state.leave()
    if (isNaN(this.share)) state.vector('losses', this.losses.address, SHARES.length)
  }

  protected weigh(row: Row): void {
    let best = 0
    for (let k = 1; k < SHARES.length; k++) if (this.losses[k] < this.losses[best] * (1 - TIE)) best = k
    this.eligible.select(row, this.longRun.counts, 0)
    if (this.eligible.count == 0) this.weighEqually(row)
    else this.adopt(row, this.eligible, this.solve(isNaN(this.share) ? SHARES[best] : this.share))
  }

  protected learn(row: Row): void {
    const eligible = this.eligible
    eligible.select(row, this.longRun.counts, 0)
    for (let k = 0; isNaN(this.share) && eligible.count > 0 && k < SHARES.length; k++) {
      const solution = this.solve(SHARES[k])
      let error: f64 = 0
      for (let m = 0; m < eligible.count; m++) error += solution[m] * row.errors()[eligible.positions[m]]
      error = snap(error, 1e3 * row.actual)
      if (abs(error) < 1e110) this.losses[k] = this.losses[k] + error * error
    }
    this.longRun.add(row)
    this.recent.add(row)
  }

  protected reset(): void {
    this.longRun.reset()
    this.recent.reset()
    fill(this.losses, 0, SHARES.length)
  }

  private solve(share: f64): Vector {
    const longRun = this.longRun.gram
    const recent = this.recent.gram
    const one = recent.one
    const members = this.eligible.columns
    this.mixed.blend(
      longRun,
      (1 - share) / longRun.at(one, one),
      recent,
      share / recent.at(one, one),
      members,
      this.eligible.count,
    )
    return this.fit.solveAfresh(members, this.eligible.count)
  }
}
