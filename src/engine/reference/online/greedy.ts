import type { PlanOf } from '../../../methods/catalogue.js'
import type { StateVisitor } from '../../state.js'
import { Proportional } from '../combiners/combiner.js'
import { TIE } from '../math/rounding.js'
import { dot } from '../math/vector.js'
import type { Row } from '../parts/row.js'
import { Moments } from '../regression/moments.js'

/** Forward selection with replacement (Caruana and others 2004), on the sums of products of errors. */
export class Greedy extends Proportional {
  private readonly steps: number
  private readonly moments: Moments
  /** Packed: how often each has been picked, and the product of its errors with the picks' summed errors. */
  private readonly picks = new Float64Array(this.width)
  private readonly overlaps = new Float64Array(this.width)
  private readonly rises = new Float64Array(this.width)

  constructor(plan: PlanOf<'greedy'>, width: number) {
    super(width)
    this.steps = plan.steps
    this.moments = new Moments(plan, width, false)
  }

  update(row: Row): void {
    this.moments.add(row)
  }

  visit(state: StateVisitor): void {
    this.moments.visit(state)
  }

  /** The earliest ensemble with the least error. */
  protected share(row: Row): boolean {
    const { gram } = this.moments
    this.picks.fill(0)
    this.overlaps.fill(0)
    const bestAlone = this.leastRise(row)
    if (bestAlone === Infinity) return false
    const tolerance = TIE * (gram.at(gram.residual, gram.residual) + Math.abs(bestAlone))
    let leastError = Infinity
    for (let size = 1; size <= this.steps; size++) {
      this.pick(row, this.leastRise(row) + tolerance * size * size)
      const error = dot(this.picks, this.overlaps, row.count) / (size * size)
      if (error < leastError - tolerance) {
        leastError = error
        this.weights.set(this.picks)
      }
    }
    return leastError < Infinity
  }

  /** Works out what picking each would add to the squared sum of errors. Those with no record cannot be picked. */
  private leastRise({ columns, count: n }: Row): number {
    const { gram, counts } = this.moments
    let least = Infinity
    for (let i = 0; i < n; i++) {
      this.rises[i] = counts[columns[i]] > 0 ? 2 * this.overlaps[i] + gram.squaredError(columns[i]) : Infinity
      least = Math.min(least, this.rises[i])
    }
    return least
  }

  /** Those whose rise is within the bound share one pick. */
  private pick({ columns, count: n }: Row, bound: number): void {
    let tied = 0
    for (let i = 0; i < n; i++) if (this.rises[i] <= bound) tied++
    for (let i = 0; i < n; i++) {
      if (this.rises[i] > bound) continue
      this.picks[i] += 1 / tied
      for (let k = 0; k < n; k++) this.overlaps[k] += this.errorProduct(columns[i], columns[k]) / tied
    }
  }

  /** An error is the residual less the forecaster's deviation. */
  private errorProduct(j: number, k: number): number {
    const { gram } = this.moments
    const { residual } = gram
    return gram.at(j, k) - gram.at(residual, j) - gram.at(residual, k) + gram.at(residual, residual)
  }
}
