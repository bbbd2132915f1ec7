import { Numbers } from '../numbers'

/** Walks a packed schedule: for each round, a counted list of rows to learn, then one of rows to forecast. */
export class Rounds {
  private at: i32 = 0

  constructor(private readonly packed: Numbers) {}

  get isOver(): bool {
    return this.at >= this.packed.length
  }

  /** The next count or row. */
  @inline next(): i32 {
    return i32(this.packed.values[this.at++])
  }
}
