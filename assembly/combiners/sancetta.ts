import { exp2 } from '../math/exp'
import { PERFECT, TIE, snap, snapPair } from '../math/rounding'
import { add, both, choose, greater, isBelow, laneSum, mul, only, sub } from '../math/simd'
import { Vector, dot, fill, largest, least, sum } from '../math/vector'
import { Loss, lossKindOf } from '../parts/loss'
import { Record } from '../parts/record'
import { Row } from '../parts/row'
import { Plan } from '../plan'
import * as state from '../state'
import { Proportional } from './combiner'

/** The floor when gamma is 0, so that a weight that underflows can recover. */
const LIGHTEST: f64 = 1e-200
const LONGEST_STEP: f64 = 1e200

/** Exponentiated gradient with a floor under the weights (Sancetta 2010); Zhao (8). */
export class Sancetta extends Proportional {
  private readonly eta: f64
  private readonly alpha: f64
  private readonly gamma: f64
  private readonly loss: Loss
  /** The size of the gradients so far, which sets the rate when `eta` is not given. */
  private readonly gradientSizes: Record
  private readonly single: Row = new Row(1)
  private readonly byColumn: Vector
  private readonly packed: Vector
  private readonly offsets: Vector
  private rows: f64 = 0

  constructor(plan: Plan, width: i32) {
    super(width)
    this.eta = plan.number('eta')
    this.alpha = plan.number('alpha')
    this.gamma = plan.number('gamma')
    this.loss = new Loss(lossKindOf(plan), plan, width)
    this.gradientSizes = new Record(plan, 1)
    this.byColumn = Vector.filled(width, 1)
    this.packed = Vector.zeros(width)
    this.offsets = Vector.zeros(width)
  }

  visit(): void {
    this.rows = state.count('rows', this.rows, f64.MAX_SAFE_INTEGER)
    state.vector('weights', this.byColumn.address, this.width)
    if (isNaN(this.eta)) this.gradientSizes.visit('gradientSizes')
    this.loss.visit()
  }

  protected shares(row: Row): Vector | null {
    return this.rows > 0 ? row.gather(this.byColumn, this.packed) : null
  }

  protected learn(row: Row): void {
    const n = row.count
    const combined = this.predict(row)
    this.loss.observe(row)
    this.rows += 1
    // Forecaster j's gradient is slope × forecast; measuring from the combination keeps it small.
    const slope = this.loss.slope(snap(row.actual - combined, row.actual), row.actual)
    const forecasts = row.forecasts
    const offsets = this.offsets
    for (let i = 0; i < n; i += 2)
      offsets.setPair(i, snapPair(sub(forecasts.pair(i), both(combined)), combined))
    const eta = isNaN(this.eta) ? this.derivedRate(slope, n) : this.eta
    const slowing = this.alpha == 0.5 ? 1 / sqrt(this.rows) : Math.pow(this.rows, -this.alpha)
    const step = min(max(-eta * slowing * slope, -LONGEST_STEP), LONGEST_STEP) * Math.LOG2E
    const favourite = both(step > 0 ? largest(offsets, n) : least(offsets, n))

    const weights = row.gather(this.byColumn, this.packed)
    const mass = row.isFull ? f64(n) : sum(weights, n)
    for (let i = 0; i < n; i += 2) {
      weights.setPair(i, mul(weights.pair(i), exp2(mul(both(step), sub(offsets.pair(i), favourite)))))
    }
    this.raiseToFloor(weights, n, mass)
    row.scatter(this.byColumn, weights)
  }

  protected reset(): void {
    this.rows = 0
    fill(this.byColumn, 1, this.width)
    this.gradientSizes.reset()
    this.loss.reset()
  }

  private derivedRate(slope: f64, n: i32): f64 {
    const single = this.single
    single.forecasts[0] = abs(slope) * sqrt(dot(this.offsets, this.offsets, n) / f64(n))
    this.gradientSizes.add(single, single.forecasts)
    this.gradientSizes.read(single)
    const size = this.gradientSizes.means[0]
    return size > PERFECT ? 1 / size : 0
  }

  /** Raises the shares under gamma / n to it, once, and scales the rest so that all sum to `mass`. */
  private raiseToFloor(weights: Vector, n: i32, mass: f64): void {
    const floorShare = this.gamma / f64(n)
    const bound = both(floorShare * sum(weights, n) * (1 - TIE))
    if (n & 1) weights[n] = 0
    let keptMass = both(0)
    let keptCount = both(0)
    for (let i = 0; i < n; i += 2) {
      const isKept = isBelow(bound, weights.pair(i))
      keptMass = add(keptMass, only(isKept, weights.pair(i)))
      keptCount = add(keptCount, only(isKept, both(1)))
    }
    const factor = both((mass * (1 - floorShare * (f64(n) - laneSum(keptCount)))) / laneSum(keptMass))
    for (let i = 0; i < n; i += 2) {
      const weight = choose(
        isBelow(bound, weights.pair(i)),
        mul(weights.pair(i), factor),
        both(floorShare * mass),
      )
      weights.setPair(i, greater(weight, both(LIGHTEST)))
    }
  }
}
