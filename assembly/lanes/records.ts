import { only } from '../math/simd'
import { Vector } from '../math/vector'
import { Loss } from '../parts/loss'
import { LaneMethod, write } from './method'
import { CLOSE, Packs, add, all, div, greater, isAtMost, lesser, mul, mulAdd } from './pack'
import { Tables } from './tables'

/** combiners/inverse-mse.ts with a power of 1. */
export class LaneInverse extends LaneMethod {
  private readonly precisions: Packs

  constructor(loss: Loss, window: i32, tables: Tables, out: Vector) {
    super(tables.errors, out)
    this.precisions = tables.precisionsOf(loss, window).values
  }

  advance(): void {
    const width = this.errors.width
    const precisions = this.precisions
    const next = this.errors.current.from(this.errors.stride)
    const out = this.outAt(1)
    for (let r = 0, i = 0, rows = this.errors.rows; r < rows; r++) {
      let mass = all(0)
      let total = all(0)
      for (const end = i + width; i < end; i++) {
        mass = add(mass, precisions[i])
        total = mulAdd(precisions[i], next[i], total)
      }
      write(out, r, div(total, mass))
    }
  }
}

/** combiners/top.ts keeping the best one, or all that tie. */
export class LaneBest extends LaneMethod {
  /** Precisions; or, with a window of one, the losses themselves, which need no division. */
  private readonly scores: Packs
  private readonly isLeastBest: bool

  constructor(loss: Loss, window: i32, tables: Tables, out: Vector) {
    super(tables.errors, out)
    this.scores = window == 1 ? tables.lossesOf(loss).values : tables.precisionsOf(loss, window).values
    this.isLeastBest = window == 1
  }

  advance(): void {
    if (this.isLeastBest) this.keepBest(true)
    else this.keepBest(false)
  }

  @inline private keepBest(isLeastBest: bool): void {
    const width = this.errors.width
    const out = this.outAt(1)
    const one = all(1)
    const slack = all(isLeastBest ? 1 + CLOSE : 1 / (1 + CLOSE))
    let scores = this.scores
    let next = this.errors.current.from(this.errors.stride)
    for (let r = 0, rows = this.errors.rows; r < rows; r++) {
      let best = scores[0]
      for (let j = 1; j < width; j++) best = isLeastBest ? lesser(best, scores[j]) : greater(best, scores[j])
      const bound = mul(best, slack)
      let mass = all(0)
      let total = all(0)
      for (let j = 0; j < width; j++) {
        const isBest = isLeastBest ? isAtMost(scores[j], bound) : isAtMost(bound, scores[j])
        mass = add(mass, only(isBest, one))
        total = add(total, only(isBest, next[j]))
      }
      write(out, r, div(total, mass))
      scores = scores.from(width)
      next = next.from(width)
    }
  }
}
