import { Vector } from '../math/vector'
import { Loss, LossKind, lossKindOf } from '../parts/loss'
import { Plan } from '../plan'
import { exponentOf, significandOf, timesExp2 } from './exp'
import { LaneMethod, write } from './method'
import {
  IS_SINGLE,
  Pack,
  Packs,
  add,
  all,
  div,
  greater,
  isBelow,
  lesser,
  magnitude,
  mul,
  mulAdd,
  root,
  sub,
} from './pack'
import { Precisions } from './precisions'
import { Tables } from './tables'

/** A factor below this could make a denormal weight. */
const LEAST_FACTOR: f64 = IS_SINGLE ? 1e-16 : 1e-90
/** If the weights sum to less than this share of the greatest factor, the floor of `timesExp2` would count. */
const LEAST_MASS: f64 = IS_SINGLE ? 1e-14 : 1e-190

/**
 * combiners/after.ts, with the scale that includes the current error. A weight is factor × 2^power,
 * so that one which has fallen out of range can recover.
 */
export class LaneAfter extends LaneMethod {
  private readonly kind: LossKind
  private readonly rate: f64
  private readonly threshold: f64
  private readonly precisions: Precisions
  private readonly factors: Packs
  private readonly powers: Packs
  /** By group: 1 over the weights' last sum, which keeps the factors in range. */
  private readonly perMasses: Packs

  constructor(plan: Plan, scale: Loss, tables: Tables, out: Vector) {
    super(tables.errors, out)
    this.kind = lossKindOf(plan)
    this.rate = -plan.number('lambda') * Math.LOG2E
    this.threshold = plan.number('threshold')
    this.precisions = tables.precisionsOf(scale, plan.integer('window'))
    this.factors = Packs.zeros(tables.errors.stride)
    this.powers = Packs.zeros(tables.errors.stride)
    this.perMasses = Packs.zeros(tables.errors.groups)
  }

  start(): void {
    super.start()
    this.factors.fill(all(1), this.errors.stride)
    this.powers.fill(all(0), this.errors.stride)
  }

  advance(): void {
    this.rebase()
    for (let t = 0, length = this.errors.length; t < length; t++) {
      if (this.kind == LossKind.Absolute) this.learn(t, LossKind.Absolute)
      else if (this.kind == LossKind.Huber) this.learn(t, LossKind.Huber)
      else this.learn(t, LossKind.Squared)
    }
  }

  /** Moves the factors' exponents into the powers, and brings the greatest power to 0. */
  private rebase(): void {
    const width = this.errors.width
    for (let g = 0; g < this.errors.groups; g++) {
      const factors = this.factors.from(g * width)
      const powers = this.powers.from(g * width)
      let peak = all(-Infinity)
      for (let j = 0; j < width; j++) {
        const power = add(powers[j], exponentOf(factors[j]))
        factors[j] = significandOf(factors[j])
        powers[j] = power
        peak = greater(peak, power)
      }
      for (let j = 0; j < width; j++) powers[j] = sub(powers[j], peak)
      this.perMasses[g] = all(1)
    }
  }

  /** Multiplies by scale^(-1/2) × exp(-λ ψ(error / √scale)), then combines the next period. */
  @inline private learn(t: i32, kind: LossKind): void {
    const batch = this.errors
    const width = batch.width
    const errors = batch.current.from(t * batch.stride)
    const next = errors.from(batch.stride)
    const losses = this.precisions.losses.values.from(t * batch.stride)
    const precisions = this.precisions.values.from(t * batch.stride)
    const factors = this.factors
    const powers = this.powers
    const out = this.outAt(t + 1)
    const rate = all(kind == LossKind.Absolute ? 2 * this.rate : this.rate)
    const high = all(Math.SQRT2 * this.threshold)
    for (let g = 0, i = 0, groups = batch.groups; g < groups; g++) {
      const perMass = this.perMasses[g]
      let least = all(Infinity)
      let greatest = all(0)
      let mass = all(0)
      let total = all(0)
      for (const end = i + width; i < end; i++) {
        const perSpread = root(precisions[i])
        let loss: Pack
        if (kind == LossKind.Squared) loss = mul(losses[i], precisions[i])
        else if (kind == LossKind.Absolute) loss = magnitude(mul(errors[i], perSpread))
        else loss = huber(mul(errors[i], perSpread), all(-Math.SQRT2), high)
        const power = mulAdd(rate, loss, powers[i])
        const factor = mul(mul(factors[i], perMass), perSpread)
        const weight = timesExp2(factor, power)
        powers[i] = power
        factors[i] = factor
        least = lesser(least, factor)
        greatest = greater(greatest, factor)
        mass = add(mass, weight)
        total = mulAdd(weight, next[i], total)
      }
      batch.require(
        g,
        v128.and(isBelow(all(LEAST_FACTOR), least), isBelow(mul(greatest, all(LEAST_MASS)), mass)),
      )
      const nextPerMass = div(all(1), mass)
      this.perMasses[g] = nextPerMass
      write(out, g, mul(total, nextPerMass))
    }
  }
}

/** z² between the bounds, and its tangents outside them. @inline */
function huber(z: Pack, low: Pack, high: Pack): Pack {
  const clipped = lesser(greater(z, low), high)
  return mul(clipped, sub(add(z, z), clipped))
}
