import { check, realNumber } from '../../validate.js'
import type { Distribution } from './distribution.js'
import { Piecewise } from './piecewise.js'

export const chance = /* @__PURE__ */ realNumber({ min: 0, max: 1 })

export class Bernoulli extends Piecewise {
  override isEvent = true
  override readonly mean: number

  constructor(probability: number) {
    super([0, 0, 1, 1], [0, 1 - probability, 1 - probability, 1])
    this.mean = probability
  }

  override logDensity(x: number): number {
    if (x === 1) return Math.log(this.mean)
    return x === 0 ? Math.log1p(-this.mean) : -Infinity
  }
}

/** An event, as a variable that is 1 with this probability and otherwise 0. */
export function fromProbability(probability: number): Distribution {
  return new Bernoulli(check(chance, probability, 'probability'))
}
