import { exp2, log2 } from '../math/exp'
import {
  Pair,
  add,
  both,
  choose,
  div,
  greater,
  isAtMost,
  isBelow,
  magnitude,
  mul,
  mulAdd,
  only,
  sub,
} from '../math/simd'
import { Vector, fill, largest, sum } from '../math/vector'
import { Numbers } from '../numbers'
import { isNumber, pinball, sortGiven } from './quantiles'
import { Rounds } from './rounds'

// Two levels at a time. With an odd number of them the last lane holds rubbish, which nothing reads.

const TIE: f64 = 1e-10
const LEAST_GAP: f64 = 1e-300
const LEAST_EXPONENT: f64 = -500

/** @inline */
function regretOf(loss: Pair, average: Pair): Pair {
  const regret = sub(average, loss)
  return only(isBelow(mul(magnitude(loss), both(TIE)), magnitude(regret)), regret)
}

/** Tables have a line of `stride` for each model, and a last one for the models' mean. */
class Hedge {
  readonly stride: i32
  readonly weights: Vector
  private readonly totals: Vector
  private readonly regrets: Vector
  private readonly seen: Vector
  private readonly gaps: Vector
  private readonly losses: Vector

  constructor(
    private readonly levels: Vector,
    private readonly count: i32,
    private readonly models: i32,
  ) {
    const stride = (count + 1) & ~1
    const size = (models + 1) * stride
    this.stride = stride
    this.weights = Vector.filled(size, 1)
    this.totals = Vector.zeros(size)
    this.regrets = Vector.zeros(size)
    this.seen = Vector.zeros(size)
    this.gaps = Vector.zeros(stride)
    this.losses = Vector.zeros(2 * models)
  }

  forecast(row: Vector, out: Vector): void {
    const count = this.count
    const stride = this.stride
    const models = this.models
    for (let l = 0; l < count; l += 2) {
      let total = both(0)
      let mass = both(0)
      let plain = both(0)
      let present = both(0)
      let values = row.from(l)
      let weights = this.weights.from(l)
      for (let j = 0; j < models; j++) {
        const isGiven = isNumber(values.pair(0))
        const value = only(isGiven, values.pair(0))
        const weight = only(isGiven, weights.pair(0))
        total = mulAdd(weight, value, total)
        mass = add(mass, weight)
        plain = add(plain, value)
        present = add(present, only(isGiven, both(1)))
        values = values.from(count)
        weights = weights.from(stride)
      }
      const ofMean = weights.pair(0)
      out.setPair(l, div(mulAdd(ofMean, div(plain, present), total), add(mass, ofMean)))
    }
    sortGiven(out, count)
  }

  /** Inlined for each value of `gradient`, so that the loops do not branch on it. */
  @inline observe(row: Vector, made: Vector, actual: f64, gradient: bool): void {
    const count = this.count
    const stride = this.stride
    const models = this.models
    const losses = this.losses
    const outcome = both(actual)
    for (let l = 0; l < count; l += 2) {
      const level = this.levels.pair(l)
      const own = made.pair(l)
      const isOver = isBelow(mul(magnitude(outcome), both(TIE)), sub(own, outcome))
      const slope = sub(only(isOver, both(1)), level)
      let total = both(0)
      let mass = both(0)
      let plain = both(0)
      let present = both(0)
      let values = row.from(l)
      let weights = this.weights.from(l)
      for (let j = 0; j < models; j++) {
        const value = values.pair(0)
        const isGiven = isNumber(value)
        const loss = gradient ? mul(slope, sub(value, outcome)) : pinball(sub(outcome, value), level)
        losses.setPair(2 * j, loss)
        total = add(total, only(isGiven, mul(weights.pair(0), loss)))
        mass = add(mass, only(isGiven, weights.pair(0)))
        plain = add(plain, only(isGiven, value))
        present = add(present, only(isGiven, both(1)))
        values = values.from(count)
        weights = weights.from(stride)
      }
      const mean = div(plain, present)
      const meanLoss = gradient ? mul(slope, sub(mean, outcome)) : pinball(sub(outcome, mean), level)
      losses.setPair(2 * models, meanLoss)
      const average = div(mulAdd(weights.pair(0), meanLoss, total), add(mass, weights.pair(0)))
      let regrets = this.regrets.from(l)
      let seen = this.seen.from(l)
      for (let j = 0; j <= models; j++) {
        const loss = losses.pair(2 * j)
        regrets.setPair(0, add(regrets.pair(0), regretOf(loss, average)))
        seen.setPair(0, v128.or(seen.pair(0), only(isNumber(loss), both(1))))
        regrets = regrets.from(stride)
        seen = seen.from(stride)
      }
    }
  }

  update(isShared: bool, discount: f64): void {
    const count = this.count
    const stride = this.stride
    const size = (this.models + 1) * stride
    if (isShared) {
      for (let at = 0; at < size; at += stride) {
        this.regrets[at] = sum(this.regrets.from(at), count)
        this.seen[at] = largest(this.seen.from(at), count)
      }
      this.advance(0, discount)
      for (let at = 0; at < size; at += stride) fill(this.weights.from(at), this.weights[at], count)
    } else for (let l = 0; l < count; l += 2) this.advance(l, discount)
    fill(this.regrets, 0, size)
  }

  /** One AdaHedge step, in base 2, for levels l and l + 1. */
  private advance(l: i32, discount: f64): void {
    const stride = this.stride
    const size = (this.models + 1) * stride
    const weights = this.weights
    const regrets = this.regrets
    const totals = this.totals
    const seen = this.seen
    let experts = both(0)
    let mass = both(0)
    let average = both(0)
    let top = both(0)
    let lead = both(0)
    for (let at = l; at < size; at += stride) {
      const weight = mul(weights.pair(at), seen.pair(at))
      const regret = regrets.pair(at)
      const total = mulAdd(totals.pair(at), both(discount), regret)
      totals.setPair(at, total)
      experts = add(experts, seen.pair(at))
      mass = add(mass, weight)
      average = mulAdd(weight, regret, average)
      top = greater(top, regret)
      lead = greater(lead, total)
    }
    const bits = log2(greater(experts, both(2)))
    const rate = div(bits, greater(this.gaps.pair(l), both(LEAST_GAP)))
    let mix = both(0)
    for (let at = l; at < size; at += stride) {
      const weight = mul(weights.pair(at), seen.pair(at))
      mix = mulAdd(weight, exp2(mul(rate, sub(regrets.pair(at), top))), mix)
    }
    const gap = sub(add(top, div(log2(div(mix, mass)), rate)), div(average, mass))
    const added = choose(isAtMost(top, both(0)), both(0), greater(both(0), gap))
    const gaps = mulAdd(this.gaps.pair(l), both(discount), added)
    this.gaps.setPair(l, gaps)
    const next = div(bits, greater(gaps, both(LEAST_GAP)))
    for (let at = l; at < size; at += stride)
      weights.setPair(at, exp2(greater(both(LEAST_EXPONENT), mul(next, sub(totals.pair(at), lead)))))
  }
}

/** See src/engine/reference/probabilistic/hedge.ts. */
export function learnQuantiles(
  forecasts: Numbers,
  actual: Numbers,
  levels: Numbers,
  schedule: Numbers,
  models: i32,
  isShared: bool,
  gradient: bool,
  discount: f64,
): Numbers {
  const count = levels.length
  const rows = actual.length
  const result = new Numbers((rows + models + 1) * count)
  const hedge = new Hedge(levels.values, count, models)
  const rounds = new Rounds(schedule)
  while (!rounds.isOver) {
    const learned = rounds.next()
    for (let k = 0; k < learned; k++) {
      const t = rounds.next()
      const row = forecasts.values.from(t * models * count)
      const made = result.values.from(t * count)
      if (gradient) hedge.observe(row, made, actual.values[t], true)
      else hedge.observe(row, made, actual.values[t], false)
    }
    if (learned > 0) hedge.update(isShared, discount)
    for (let left = rounds.next(); left > 0; left--) {
      const t = rounds.next()
      const out = result.values.from(t * count)
      // A last, odd lane spills into the next row.
      const neighbour = out[count]
      hedge.forecast(forecasts.values.from(t * models * count), out)
      out[count] = neighbour
    }
  }
  for (let j = 0; j <= models; j++) {
    for (let l = 0; l < count; l++)
      result.values[(rows + j) * count + l] = hedge.weights[j * hedge.stride + l]
  }
  return result
}
