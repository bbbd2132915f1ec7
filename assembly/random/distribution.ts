import { Vector, fill, scale, shift } from '../math/vector'
import { Plan } from '../plan'
import { Random } from './random'

const enum Kind {
  Constant,
  Uniform,
  Normal,
  StudentT,
  Mixture,
}

export class Distribution {
  private kind: Kind = Kind.Constant
  private location: f64 = 0
  private spread: f64 = 0
  private degreesOfFreedom: f64 = 0
  private readonly parts: Distribution[] = []
  private readonly upTo: f64[] = []

  constructor(plan: Plan) {
    if (plan.is('kind', 'constant')) this.location = plan.number('value')
    else if (plan.is('kind', 'uniform')) {
      this.kind = Kind.Uniform
      this.location = plan.number('low')
      this.spread = plan.number('high') - this.location
    } else if (plan.is('kind', 'mixture')) {
      this.kind = Kind.Mixture
      const parts = plan.get('parts')
      for (let k = 0; k < parts.length; k++) {
        this.parts.push(new Distribution(parts.at(k).get('of')))
        this.upTo.push(parts.at(k).number('upTo'))
      }
    } else {
      this.kind = plan.is('kind', 't') ? Kind.StudentT : Kind.Normal
      this.location = plan.number('mean')
      this.spread = plan.number('scale')
      this.degreesOfFreedom = plan.number('df')
    }
  }

  sample(random: Random): f64 {
    switch (this.kind) {
      case Kind.Constant:
        return this.location
      case Kind.Uniform:
        return this.spread * random.uniform() + this.location
      case Kind.Normal:
        return this.spread * random.normal() + this.location
      case Kind.StudentT:
        return this.spread * random.studentT(this.degreesOfFreedom) + this.location
      default:
        return this.parts[pick(this.upTo, random.uniform())].sample(random)
    }
  }

  /** The same as n calls of `sample`. */
  fill(out: Vector, n: i32, random: Random): void {
    if (this.kind == Kind.Constant) fill(out, this.location, n)
    else if (this.kind != Kind.Normal) for (let i = 0; i < n; i++) out[i] = this.sample(random)
    else {
      random.fillNormal(out, n)
      if (this.spread != 1) scale(out, out, this.spread, n)
      if (this.location != 0) shift(out, out, this.location, n)
    }
  }
}

/** The first position whose cumulative share exceeds u. */
export function pick(upTo: f64[], u: f64): i32 {
  let k = 0
  while (k < upTo.length - 1 && upTo[k] <= u) k++
  return k
}

/** A distribution for each cell, or one for all. */
export class Quantity {
  private readonly distributions: Distribution[] = []

  constructor(plan: Plan) {
    for (let i = 0; i < plan.length; i++) this.distributions.push(new Distribution(plan.at(i)))
  }

  sample(cell: i32, random: Random): f64 {
    return this.distributions[this.distributions.length == 1 ? 0 : cell].sample(random)
  }

  fill(out: Vector, cells: i32, random: Random): void {
    for (let cell = 0; cell < cells; cell++) out[cell] = this.sample(cell, random)
  }
}
