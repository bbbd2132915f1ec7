import type { PlanOf } from '../../../methods/catalogue.js'
import type { StateVisitor } from '../../state.js'
import { PERFECT, TIE, snap } from '../math/rounding.js'
import { clamp, dot, largest, least, normalise } from '../math/vector.js'
import { Loss } from '../parts/loss.js'
import { Record } from '../parts/record.js'
import { Row } from '../parts/row.js'
import { Proportional } from './combiner.js'

/** The floor when gamma is 0, so that a weight that underflows can recover. */
const LIGHTEST = 1e-200
const LONGEST_STEP = 1e200

/** Exponentiated gradient with a floor under the weights (Sancetta 2010); Zhao (8). */
export class Sancetta extends Proportional {
  private readonly loss: Loss
  private readonly gradientSizes: Record
  private readonly single = new Row(1)
  private readonly byColumn: Float64Array
  private readonly offsets: Float64Array
  private rows = 0

  constructor(
    private readonly plan: PlanOf<'sancetta'>,
    width: number,
  ) {
    super(width)
    this.loss = new Loss(plan)
    this.gradientSizes = new Record(plan, 1)
    this.byColumn = new Float64Array(width).fill(1)
    this.offsets = new Float64Array(width)
  }

  update(row: Row): void {
    const { weights, offsets, byColumn } = this
    const n = row.count
    const combined = this.predict(row)
    this.loss.observe(row)
    const slope = this.loss.slope(snap(row.actual - combined, row.actual), row.actual)
    for (let i = 0; i < n; i++) offsets[i] = snap(row.forecasts[i] - combined, combined)
    const eta = this.plan.eta ?? this.derivedRate(slope, n)
    const step = clamp(-eta * (++this.rows) ** -this.plan.alpha * slope, -LONGEST_STEP, LONGEST_STEP)
    const favourite = step > 0 ? largest(offsets, n) : least(offsets, n)
    for (let i = 0; i < n; i++) weights[i] *= Math.exp(step * (offsets[i] - favourite))
    normalise(weights, n)
    this.raiseToFloor(n)

    let mass = 0
    for (let i = 0; i < n; i++) mass += byColumn[row.columns[i]]
    for (let i = 0; i < n; i++) byColumn[row.columns[i]] = Math.max(weights[i] * mass, LIGHTEST)
  }

  visit(state: StateVisitor): void {
    this.rows = state.count('rows', this.rows, Number.MAX_SAFE_INTEGER)
    state.vector('weights', this.byColumn)
    if (this.plan.eta === undefined) this.gradientSizes.visit(state, 'gradientSizes')
    this.loss.visit(state)
  }

  protected share(row: Row): boolean {
    for (let i = 0; i < row.count; i++) this.weights[i] = this.byColumn[row.columns[i]]
    return this.rows > 0
  }

  private derivedRate(slope: number, n: number): number {
    const { single, gradientSizes } = this
    single.forecasts[0] = Math.abs(slope) * Math.sqrt(dot(this.offsets, this.offsets, n) / n)
    gradientSizes.add(single, single.forecasts)
    gradientSizes.read(single)
    return gradientSizes.means[0] > PERFECT ? 1 / gradientSizes.means[0] : 0
  }

  /** Raises the weights under gamma / n to it, once, and scales the rest. */
  private raiseToFloor(n: number): void {
    const { weights } = this
    const floor = this.plan.gamma / n
    const bound = floor * (1 - TIE)
    let raised = 0
    let rest = 0
    for (let i = 0; i < n; i++) {
      if (weights[i] > bound) rest += weights[i]
      else raised += floor
    }
    for (let i = 0; i < n; i++) weights[i] = weights[i] > bound ? (weights[i] * (1 - raised)) / rest : floor
  }
}
