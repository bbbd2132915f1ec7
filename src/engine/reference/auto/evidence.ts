import type { PlanOf } from '../../../methods/catalogue.js'
import type { StateVisitor } from '../../state.js'
import { Proportional } from '../combiners/combiner.js'
import { PERFECT } from '../math/rounding.js'
import { least } from '../math/vector.js'
import { exponentiate } from '../online/exponentiate.js'
import type { Row } from '../parts/row.js'

// docs/auto.md gives the reason for each constant.
const SCALE_DISCOUNT = 0.9
const LARGEST_OVERLAP = 0.9
const FASTEST_GROWTH = 4
const LARGEST_PENALTY = 10
/** An error this small beside the outcome may be the rounding of an inner method. */
const NEGLIGIBLE = 1e-12

/** Weights by the discounted likelihood of the part of each error that the last error did not foretell. */
export class Evidence extends Proportional {
  private readonly evidence = new Float64Array(this.width)
  private readonly lastErrors = new Float64Array(this.width)
  /** The value of `rows` after the forecaster's last row. */
  private readonly lastRows = new Float64Array(this.width)
  // Packed.
  private readonly previous = new Float64Array(this.width)
  private readonly losses = new Float64Array(this.width)
  private rows = 0
  private lastCombinedError = 0
  private agreement = 0
  private agreementMass = 0
  private variance = 0
  private varianceMass = 0

  constructor(
    private readonly plan: PlanOf<'evidence'>,
    width: number,
  ) {
    super(width)
  }

  update(row: Row): void {
    const { previous, losses, weights } = this
    const { count: n, columns } = row
    this.weigh(row)
    const average = (value: (i: number) => number): number => {
      let total = 0
      for (let i = 0; i < n; i++) total += weights[i] * value(i)
      return total
    }
    const size = average((i) => row.error(i) ** 2)
    if (size <= Math.max((NEGLIGIBLE * row.actual) ** 2, PERFECT)) return

    // The combination's error stands in for that of anyone who missed the last row.
    for (let i = 0; i < n; i++)
      previous[i] =
        this.lastRows[columns[i]] < this.rows ? this.lastCombinedError : this.lastErrors[columns[i]]
    const product = average((i) => row.error(i) * previous[i])
    const overlap = this.learnOverlap((2 * product) / (size + average((i) => previous[i] ** 2)))
    for (let i = 0; i < n; i++) losses[i] = (row.error(i) - overlap * previous[i]) ** 2
    const variance = this.learnVariance(average((i) => losses[i]))

    const best = least(losses, n)
    const penalty = (i: number): number => Math.min((losses[i] - best) / (2 * variance), LARGEST_PENALTY)
    // Measured from the combination's penalty, so that 0 is a fair start for a newcomer.
    const par = average(penalty)
    this.rows++
    this.lastCombinedError = average((i) => row.error(i))
    for (let i = 0; i < n; i++) {
      const j = columns[i]
      this.evidence[j] = this.plan.discount * this.evidence[j] + (1 - overlap * overlap) * (par - penalty(i))
      this.lastErrors[j] = row.error(i)
      this.lastRows[j] = this.rows
    }
  }

  visit(state: StateVisitor): void {
    state.vector('evidence', this.evidence)
    state.vector('lastErrors', this.lastErrors)
    state.vector('lastRows', this.lastRows)
    this.rows = state.count('rows', this.rows, Number.MAX_SAFE_INTEGER)
    this.lastCombinedError = state.number('lastCombinedError', this.lastCombinedError)
    this.agreement = state.number('agreement', this.agreement)
    this.agreementMass = state.number('agreementMass', this.agreementMass)
    this.variance = state.number('variance', this.variance)
    this.varianceMass = state.number('varianceMass', this.varianceMass)
  }

  protected share(row: Row): boolean {
    for (let i = 0; i < row.count; i++) this.weights[i] = this.evidence[row.columns[i]]
    exponentiate(this.weights, this.weights, 1, row.count)
    return this.rows > 0
  }

  /** For normal errors with correlation ρ, the mean m of 2xy / (x² + y²) has ρ = 2m / (1 + m²). */
  private learnOverlap(agreement: number): number {
    this.agreementMass = this.plan.discount * this.agreementMass + 1
    this.agreement += (agreement - this.agreement) / this.agreementMass
    const m = Math.max(this.agreement, 0)
    return Math.min((2 * m) / (1 + m * m), LARGEST_OVERLAP)
  }

  /** A wild row is judged on its own scale, and leaves little of that to later rows. */
  private learnVariance(loss: number): number {
    const before = this.variance
    this.varianceMass = SCALE_DISCOUNT * this.varianceMass + 1
    const variance = Math.max(before + (loss - before) / this.varianceMass, PERFECT)
    this.variance = before > PERFECT ? Math.min(variance, FASTEST_GROWTH * before) : variance
    return variance
  }
}
