import { exp2 } from '../math/exp'
import { TIE } from '../math/rounding'
import { add, both, choose, div, greater, isBelow, lesser, mul, mulAdd, only, sub } from '../math/simd'
import { Vector, fill } from '../math/vector'
import { Plan } from '../plan'
import { LaneMethod } from './lane-method'
import { Tables } from './tables'

// A step is cut at 2^500, and a total that shows it may have been needs the general kernel.
const LONGEST_STEP: f64 = 500
const HEAVIEST: f64 = 1e100

/** combiners/sancetta.ts, with the squared loss, a given rate and a floor. */
export class LaneSancetta extends LaneMethod {
  private readonly floor: f64
  private readonly rates: Vector
  /** After the step, before the floor. */
  private readonly stepped: Vector

  constructor(plan: Plan, tables: Tables) {
    super(tables)
    const rates = Vector.zeros(tables.periods)
    const rate = 2 * plan.number('eta') * Math.LOG2E
    const alpha = plan.number('alpha')
    for (let t = 0; t < tables.periods; t++) rates[t] = rate * Math.pow(f64(t + 1), -alpha)
    this.floor = plan.number('gamma') / f64(tables.width)
    this.rates = rates
    this.stepped = Vector.zeros(tables.stride)
  }

  run(): void {
    const tables = this.tables
    const stride = tables.stride
    const stepped = this.stepped
    const floor = both(this.floor)
    // The weights in use are stepped × factor where that is over the bound, and the floor elsewhere.
    let factor = both(1 / f64(tables.width))
    let bound = both(0)
    let combined = this.meanError(0)
    let heaviest = both(0)
    fill(stepped, 1, stride)
    for (let t = 0; t < tables.periods; t++) {
      this.errors.setPair(2 * t, combined)
      const errors = tables.rowOf(tables.errors, t)
      const step = mul(this.rates.twice(t), combined)
      let mass = both(0)
      for (let i = 0; i < stride; i += 2) {
        const weight = choose(isBelow(bound, stepped.pair(i)), mul(stepped.pair(i), factor), floor)
        const moved = mul(weight, exp2(lesser(mul(step, sub(combined, errors.pair(i))), both(LONGEST_STEP))))
        stepped.setPair(i, moved)
        mass = add(mass, moved)
      }
      heaviest = greater(heaviest, mass)
      bound = mul(mass, both(this.floor * (1 - TIE)))

      const nextErrors = errors.from(stride)
      let keptMass = both(0)
      let keptTotal = both(0)
      let raisedCount = both(0)
      let raisedTotal = both(0)
      for (let i = 0; i < stride; i += 2) {
        const isKept = isBelow(bound, stepped.pair(i))
        const kept = only(isKept, stepped.pair(i))
        keptMass = add(keptMass, kept)
        keptTotal = mulAdd(kept, nextErrors.pair(i), keptTotal)
        raisedCount = add(raisedCount, v128.andnot(both(1), isKept))
        raisedTotal = add(raisedTotal, v128.andnot(nextErrors.pair(i), isKept))
      }
      factor = div(sub(both(1), mul(floor, raisedCount)), keptMass)
      combined = mulAdd(factor, keptTotal, mul(floor, raisedTotal))
    }
    tables.spoil(isBelow(both(HEAVIEST), heaviest))
  }
}
