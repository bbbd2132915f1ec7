import { Columns } from '../math/columns'
import { Vector, addScaled, dot } from '../math/vector'
import { Loss, LossKind, lossKindOf } from '../parts/loss'
import { Plan } from '../plan'
import { Basis } from './basis'
import { QuantileFit } from './quantile-fit'
import { Refitted } from './refitted'
import { WeightedStep } from './weighted-step'

const MOST_STEPS = 100

/** The weights and intercept with the least loss on past rows (Timmermann 2006, section 3.4). */
export class MEstimator extends Refitted {
  private readonly loss: Loss
  private readonly tau: f64
  private readonly basis!: Basis
  private readonly quantileFit: QuantileFit = new QuantileFit()
  private readonly weightedStep: WeightedStep = new WeightedStep()
  private readonly scratch: Columns = new Columns()

  constructor(plan: Plan, width: i32) {
    super(plan, width, i32(plan.flag('intercept')), width)
    this.loss = new Loss(lossKindOf(plan), plan, width)
    this.tau = plan.number('tau')
    this.basis = new Basis(this.sample, width, plan.flag('intercept'), plan.is('constraint', 'sum'))
  }

  protected fit(): bool {
    const sample = this.sample
    const n = sample.n
    const kind = this.loss.kind
    const errors = this.scratch.reserve(4, n).at(0)
    this.basis.build(errors)
    if (kind == LossKind.Absolute || kind == LossKind.Pinball || kind == LossKind.Percentage) {
      const costs = this.scratch.at(1)
      for (let t = 0; t < n; t++) {
        const steepness =
          kind == LossKind.Percentage ? this.loss.slope(-1, sample.centres[t] + sample.residuals[t]) : 1
        costs[t] = sample.weights[t] * steepness
      }
      this.quantileFit.solve(errors, this.basis, costs, this.tau, n)
    } else this.descend(errors)
    this.basis.express(this.solution, errors)
    return true
  }

  /** Newton's method from least squares, halving a step until the loss is still falling at its end. */
  private descend(errors: Vector): void {
    const loss = this.loss
    const n = this.sample.n
    const weights = this.sample.weights
    const pull = this.scratch.at(1)
    const curvatures = this.scratch.at(2)
    const move = this.scratch.at(3)
    loss.reset()
    for (let t = 0, entry = this.archive.first; t < n; t++, entry = entry.next) loss.observe(entry)
    for (let step = 0; step < MOST_STEPS; step++) {
      for (let t = 0; t < n; t++) {
        pull[t] = -weights[t] * loss.slope(errors[t], NaN)
        curvatures[t] = weights[t] * loss.curvature(errors[t])
      }
      this.weightedStep.solve(move, this.basis, curvatures, pull, n)
      if (!(dot(move, move, n) > 1e-26 * dot(errors, errors, n))) return
      const allowance = -1e-3 * dot(pull, move, n)
      let length: f64 = 1
      while (length > 1e-12 && this.pullAlong(errors, move, length) < allowance) length /= 2
      addScaled(errors, move, -length, n)
    }
  }

  private pullAlong(errors: Vector, move: Vector, length: f64): f64 {
    let total: f64 = 0
    for (let t = 0; t < this.sample.n; t++) {
      total -= this.sample.weights[t] * this.loss.slope(errors[t] - length * move[t], NaN) * move[t]
    }
    return total
  }
}
