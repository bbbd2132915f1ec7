import { choose, only } from '../math/simd'
import { Vector } from '../math/vector'
import { Plan } from '../plan'
import { Errors } from './errors'
import { timesExp2 } from './exp'
import { LaneMethod, write } from './method'
import { CLOSE, Packs, add, all, div, isBelow, mul, mulAdd, sub, unless } from './pack'

/** combiners/sancetta.ts, with the squared loss, a given rate and a floor. */
export class LaneSancetta extends LaneMethod {
  private readonly floor: f64
  private readonly rates: Vector
  /** After the step, before the floor. */
  private readonly stepped: Packs
  /** By group. The weights in use are stepped × factor where stepped is over the bound, and the floor elsewhere. */
  private readonly factors: Packs
  private readonly bounds: Packs
  private readonly combined: Packs

  constructor(plan: Plan, errors: Errors, out: Vector) {
    super(errors, out)
    const rates = Vector.zeros(errors.periods)
    const rate = 2 * plan.number('eta') * Math.LOG2E
    const alpha = plan.number('alpha')
    for (let t = 0; t < errors.periods; t++) rates[t] = rate * Math.pow(f64(t + 1), -alpha)
    this.floor = plan.number('gamma') / f64(errors.width)
    this.rates = rates
    this.stepped = Packs.zeros(errors.stride)
    this.factors = Packs.zeros(errors.groups)
    this.bounds = Packs.zeros(errors.groups)
    this.combined = Packs.zeros(errors.groups)
  }

  start(): void {
    const errors = this.errors
    super.start()
    this.stepped.fill(all(1), errors.stride)
    this.factors.fill(all(1 / f64(errors.width)), errors.groups)
    this.bounds.fill(all(0), errors.groups)
    for (let g = 0; g < errors.groups; g++) this.combined[g] = errors.means[g]
  }

  /** Each half waits on the other's sums, so the groups take turns: one runs while another waits. */
  advance(): void {
    for (let t = 0, length = this.errors.length; t < length; t++) {
      this.step(t)
      this.combine(t + 1)
    }
  }

  @inline private step(t: i32): void {
    const width = this.errors.width
    const groups = this.errors.groups
    const errors = this.errors.current.from(t * this.errors.stride)
    const lowest = this.errors.lowest.from(t * groups)
    const highest = this.errors.highest.from(t * groups)
    const stepped = this.stepped
    const factors = this.factors
    const bounds = this.bounds
    const combined = this.combined
    const floor = all(this.floor)
    const nearFloor = all(this.floor * (1 - CLOSE))
    const rate = all(this.rates[this.errors.first + t])
    for (let g = 0, i = 0; g < groups; g++) {
      const step = mul(rate, combined[g])
      // Measured from the error that gains most, no exponent is positive.
      const favoured = choose(isBelow(step, all(0)), highest[g], lowest[g])
      const factor = factors[g]
      const bound = bounds[g]
      let mass = all(0)
      for (const end = i + width; i < end; i++) {
        const weight = choose(isBelow(bound, stepped[i]), mul(stepped[i], factor), floor)
        const moved = timesExp2(weight, mul(step, sub(favoured, errors[i])))
        stepped[i] = moved
        mass = add(mass, moved)
      }
      bounds[g] = mul(mass, nearFloor)
    }
  }

  @inline private combine(t: i32): void {
    const width = this.errors.width
    const errors = this.errors.current.from(t * this.errors.stride)
    const stepped = this.stepped
    const factors = this.factors
    const bounds = this.bounds
    const combined = this.combined
    const floor = all(this.floor)
    const out = this.outAt(t)
    for (let g = 0, i = 0, groups = this.errors.groups; g < groups; g++) {
      const bound = bounds[g]
      let keptMass = all(0)
      let keptTotal = all(0)
      let raisedMass = all(0)
      let raisedTotal = all(0)
      for (const end = i + width; i < end; i++) {
        const isKept = isBelow(bound, stepped[i])
        const kept = only(isKept, stepped[i])
        keptMass = add(keptMass, kept)
        keptTotal = mulAdd(kept, errors[i], keptTotal)
        raisedMass = add(raisedMass, unless(isKept, floor))
        raisedTotal = add(raisedTotal, unless(isKept, errors[i]))
      }
      const factor = div(sub(all(1), raisedMass), keptMass)
      const error = mulAdd(factor, keptTotal, mul(floor, raisedTotal))
      factors[g] = factor
      combined[g] = error
      write(out, g, error)
    }
  }
}
