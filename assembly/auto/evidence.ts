import { Proportional } from '../combiners/combiner'
import { PERFECT } from '../math/rounding'
import { both, choose, isBelow, lesser, mul, mulAdd, square, sub } from '../math/simd'
import { Vector, dot, fill, least, sum, weightedDot } from '../math/vector'
import { exponentiate } from '../online/exponentiate'
import { Row } from '../parts/row'
import { Plan } from '../plan'
import * as state from '../state'

// docs/auto.md gives the reason for each constant.
const SCALE_DISCOUNT: f64 = 0.9
const LARGEST_OVERLAP: f64 = 0.9
const FASTEST_GROWTH: f64 = 4
const LARGEST_PENALTY: f64 = 10
/** An error this small beside the outcome may be the rounding of an inner method. */
const NEGLIGIBLE: f64 = 1e-12

/** Weights by the discounted likelihood of the part of each error that the last error did not foretell. */
export class Evidence extends Proportional {
  private readonly discount: f64
  // By column.
  private readonly evidence: Vector
  private readonly lastErrors: Vector
  /** The value of `rows` after the forecaster's last row. */
  private readonly lastRows: Vector
  // Packed.
  private readonly own: Vector
  private readonly previous: Vector
  private readonly losses: Vector
  private rows: f64 = 0
  private lastCombinedError: f64 = 0
  private agreement: f64 = 0
  private agreementMass: f64 = 0
  private variance: f64 = 0
  private varianceMass: f64 = 0

  constructor(plan: Plan, width: i32) {
    super(width)
    this.discount = plan.number('discount')
    this.evidence = Vector.zeros(width)
    this.lastErrors = Vector.zeros(width)
    this.lastRows = Vector.zeros(width)
    this.own = Vector.zeros(width)
    this.previous = Vector.zeros(width)
    this.losses = Vector.zeros(width)
  }

  visit(): void {
    state.vector('evidence', this.evidence.address, this.width)
    state.vector('lastErrors', this.lastErrors.address, this.width)
    state.vector('lastRows', this.lastRows.address, this.width)
    this.rows = state.count('rows', this.rows, f64.MAX_SAFE_INTEGER)
    this.lastCombinedError = state.number('lastCombinedError', this.lastCombinedError)
    this.agreement = state.number('agreement', this.agreement)
    this.agreementMass = state.number('agreementMass', this.agreementMass)
    this.variance = state.number('variance', this.variance)
    this.varianceMass = state.number('varianceMass', this.varianceMass)
  }

  protected shares(row: Row): Vector | null {
    exponentiate(this.weights, row.gather(this.evidence, this.own), 1, row.count)
    return this.rows > 0 ? this.weights : null
  }

  protected learn(row: Row): void {
    const n = row.count
    const shares = this.weights
    const losses = this.losses
    const errors = row.errors()
    this.shares(row)
    const perShare = 1 / sum(shares, n)
    const size = weightedDot(shares, errors, errors, n) * perShare
    const rounding = NEGLIGIBLE * row.actual
    if (size <= max(rounding * rounding, PERFECT)) return

    const previous = this.previousErrors(row)
    const previousSize = weightedDot(shares, previous, previous, n) * perShare
    const product = weightedDot(shares, errors, previous, n) * perShare
    const overlap = this.learnOverlap((2 * product) / (size + previousSize))
    for (let i = 0; i < n; i += 2)
      losses.setPair(i, square(sub(errors.pair(i), mul(both(overlap), previous.pair(i)))))
    const variance = this.learnVariance(dot(shares, losses, n) * perShare)

    const best = both(least(losses, n))
    const rate = both(0.5 / variance)
    for (let i = 0; i < n; i += 2)
      losses.setPair(i, lesser(mul(sub(losses.pair(i), best), rate), both(LARGEST_PENALTY)))
    // Measured from the combination's penalty, so that 0 is a fair start for a newcomer.
    const par = both(dot(shares, losses, n) * perShare)
    const credit = both(1 - overlap * overlap)
    const own = row.gather(this.evidence, this.own)
    for (let i = 0; i < n; i += 2)
      own.setPair(i, mulAdd(own.pair(i), both(this.discount), mul(credit, sub(par, losses.pair(i)))))
    row.scatter(this.evidence, own)
    this.remember(row, dot(shares, errors, n) * perShare)
  }

  protected reset(): void {
    fill(this.evidence, 0, this.width)
    fill(this.lastErrors, 0, this.width)
    fill(this.lastRows, 0, this.width)
    this.rows = 0
    this.lastCombinedError = 0
    this.agreement = 0
    this.agreementMass = 0
    this.variance = 0
    this.varianceMass = 0
  }

  /** The combination's error stands in for that of anyone who missed the last row. */
  private previousErrors(row: Row): Vector {
    const previous = this.previous
    const errors = row.gather(this.lastErrors, previous)
    const lastRows = row.gather(this.lastRows, this.own)
    for (let i = 0, n = row.count; i < n; i += 2) {
      const missed = isBelow(lastRows.pair(i), both(this.rows))
      previous.setPair(i, choose(missed, both(this.lastCombinedError), errors.pair(i)))
    }
    return previous
  }

  /** For normal errors with correlation ρ, the mean m of 2xy / (x² + y²) has ρ = 2m / (1 + m²). */
  private learnOverlap(agreement: f64): f64 {
    this.agreementMass = this.discount * this.agreementMass + 1
    this.agreement += (agreement - this.agreement) / this.agreementMass
    const m = max(this.agreement, 0)
    return min((2 * m) / (1 + m * m), LARGEST_OVERLAP)
  }

  /** A wild row is judged on its own scale, and leaves little of that to later rows. */
  private learnVariance(loss: f64): f64 {
    const before = this.variance
    this.varianceMass = SCALE_DISCOUNT * this.varianceMass + 1
    const variance = max(before + (loss - before) / this.varianceMass, PERFECT)
    this.variance = before > PERFECT ? min(variance, FASTEST_GROWTH * before) : variance
    return variance
  }

  private remember(row: Row, combinedError: f64): void {
    this.rows += 1
    this.lastCombinedError = combinedError
    row.scatter(this.lastErrors, row.errors())
    fill(this.own, this.rows, row.count)
    row.scatter(this.lastRows, this.own)
  }
}
