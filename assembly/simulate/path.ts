import { Matrix } from '../math/matrix'
import { both, mulAdd, sub } from '../math/simd'
import { Vector } from '../math/vector'
import { Plan } from '../plan'
import { Quantity } from '../random/distribution'
import { Random } from '../random/random'

class Change {
  readonly at: i32
  readonly over: i32
  readonly probability: f64
  readonly to: Quantity

  constructor(plan: Plan) {
    this.at = plan.integer('at')
    this.over = plan.integer('over')
    this.probability = plan.number('probability')
    this.to = new Quantity(plan.get('to'))
  }
}

/** Parameters that change over time, at once or gradually. */
export class Path {
  /** After `moveTo`. */
  values: Vector
  private readonly start: Quantity
  private readonly changes: Change[] = []
  /** The values at the start and after each change. */
  private readonly levels: Matrix
  private readonly between: Vector
  private finished: i32 = 0

  constructor(
    plan: Plan,
    private readonly cells: i32,
  ) {
    const changes = plan.get('changes')
    const between = Vector.zeros(cells)
    this.values = between
    this.between = between
    this.start = new Quantity(plan.get('start'))
    this.levels = new Matrix(changes.length + 1, cells)
    for (let k = 0; k < changes.length; k++) this.changes.push(new Change(changes.at(k)))
  }

  draw(random: Random): void {
    const levels = this.levels
    this.start.fill(levels.row(0), this.cells, random)
    for (let k = 0; k < this.changes.length; k++) {
      const change = this.changes[k]
      for (let cell = 0; cell < this.cells; cell++) {
        const takesPart = change.probability == 1 || random.uniform() < change.probability
        levels.row(k + 1)[cell] = takesPart ? change.to.sample(cell, random) : levels.row(k)[cell]
      }
    }
  }

  /** The first period after t in which the values change. */
  nextMove(t: i32): i32 {
    return this.finished == this.changes.length ? i32.MAX_VALUE : max(this.changes[this.finished].at, t + 1)
  }

  /** To be called for t = 0, then at least for each `nextMove`. True if the values have changed. */
  moveTo(t: i32): bool {
    if (t == 0) {
      this.finished = 0
      this.values = this.levels.row(0)
    }
    if (this.finished == this.changes.length || t < this.changes[this.finished].at) return t == 0
    const change = this.changes[this.finished]
    const steps = t + 1 - change.at
    if (steps == change.over) {
      this.values = this.levels.row(++this.finished)
      return true
    }
    const before = this.levels.row(this.finished)
    const after = this.levels.row(this.finished + 1)
    const between = this.between
    const progress = both(f64(steps) / f64(change.over))
    for (let cell = 0; cell < this.cells; cell += 2) {
      between.setPair(cell, mulAdd(sub(after.pair(cell), before.pair(cell)), progress, before.pair(cell)))
    }
    this.values = between
    return true
  }
}
