import { Indices } from '../math/indices'
import { root } from '../math/simd'
import { Vector } from '../math/vector'
import { Plan } from '../plan'
import { Distribution, Quantity } from '../random/distribution'
import { Random } from '../random/random'
import { Path } from './path'

/** A parameter with one fixed value for each forecaster in a draw. */
class Trait {
  readonly values: Vector
  private readonly quantity: Quantity

  constructor(
    plan: Plan,
    private readonly width: i32,
  ) {
    this.values = Vector.zeros(width)
    this.quantity = new Quantity(plan)
  }

  draw(random: Random): void {
    this.quantity.fill(this.values, this.width, random)
  }
}

class Outliers {
  readonly probability: Trait
  readonly size: Distribution

  constructor(plan: Plan, width: i32) {
    this.probability = new Trait(plan.get('probability'), width)
    this.size = new Distribution(plan.get('size'))
  }
}

class Presence {
  private readonly absence: Trait
  private readonly joins: Trait
  private readonly leaves: Trait

  constructor(plan: Plan, width: i32) {
    this.absence = new Trait(plan.get('absence'), width)
    this.joins = new Trait(plan.get('joins'), width)
    this.leaves = new Trait(plan.get('leaves'), width)
  }

  draw(random: Random): void {
    this.absence.draw(random)
    this.joins.draw(random)
    this.leaves.draw(random)
  }

  isAbsent(j: i32, t: i32, random: Random): bool {
    const period = f64(t + 1)
    return (
      period < this.joins.values[j] ||
      period > this.leaves.values[j] ||
      random.uniform() < this.absence.values[j]
    )
  }
}

/** Forecasters whose errors follow one description. Parameters are drawn for everyone; members use theirs. */
export class Group {
  readonly members: Indices
  size: i32 = 0
  private readonly bias: Path
  private readonly variance: Path
  private readonly shock: Distribution | null
  private readonly outliers: Outliers | null
  private readonly presence: Presence | null

  constructor(
    plan: Plan,
    private readonly width: i32,
  ) {
    this.members = Indices.ascending(width)
    this.bias = new Path(plan.get('bias'), width)
    this.variance = new Path(plan.get('variance'), width)
    this.shock = plan.get('shock').exists ? new Distribution(plan.get('shock')) : null
    this.outliers = plan.get('outliers').exists ? new Outliers(plan.get('outliers'), width) : null
    this.presence = plan.get('presence').exists ? new Presence(plan.get('presence'), width) : null
  }

  draw(random: Random): void {
    const outliers = this.outliers
    const presence = this.presence
    this.bias.draw(random)
    this.variance.draw(random)
    if (outliers) outliers.probability.draw(random)
    if (presence) presence.draw(random)
  }

  /**
   * Brings the members' entries to period t, and replaces their noise by outliers. Returns the next
   * period in which the group has anything to do.
   */
  prepare(t: i32, biases: Vector, spreads: Vector, noise: Vector, random: Random): i32 {
    const members = this.members
    const size = this.size
    if (this.bias.moveTo(t)) for (let m = 0; m < size; m++) biases[members[m]] = this.bias.values[members[m]]
    if (this.variance.moveTo(t)) {
      const variances = this.variance.values
      if (size == this.width) for (let j = 0; j < size; j += 2) spreads.setPair(j, root(variances.pair(j)))
      else for (let m = 0; m < size; m++) spreads[members[m]] = sqrt(variances[members[m]])
    }
    const outliers = this.outliers
    if (!outliers) return this.shock ? t + 1 : min(this.bias.nextMove(t), this.variance.nextMove(t))
    for (let m = 0; m < size; m++) {
      const probability = outliers.probability.values[members[m]]
      if (probability > 0 && random.uniform() < probability) noise[members[m]] = outliers.size.sample(random)
    }
    return t + 1
  }

  addShock(forecasts: Vector, random: Random): void {
    const shock = this.shock
    if (!shock) return
    const value = shock.sample(random)
    for (let m = 0; m < this.size; m++) forecasts[this.members[m]] = forecasts[this.members[m]] + value
  }

  markAbsent(isAbsent: Indices, t: i32, random: Random): void {
    const presence = this.presence
    for (let m = 0; m < this.size; m++) {
      isAbsent[this.members[m]] = i32(presence !== null && presence.isAbsent(this.members[m], t, random))
    }
  }
}
