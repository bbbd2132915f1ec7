import { Archive } from '../fitted/archive'
import { Sample } from '../fitted/sample'
import { Columns } from '../math/columns'
import { Indices } from '../math/indices'
import { Ranking } from '../math/ranking'
import { TIE } from '../math/rounding'
import { Vector, copy } from '../math/vector'

/** A forecaster enters a fit once it has this many rows, which gives each of ten folds a row. */
export const FEWEST_ROWS = 10
/** Keeps a mean over long-discounted rows defined. */
const LEAST_WEIGHT: f64 = 1e-30

/**
 * A sample's forecasts as they were given, so that equal values stay equal. These features are in
 * the order of their errors, so that the order of columns does not matter.
 */
export class TrainingSet {
  n: i32 = 0
  p: i32 = 0
  /** Each feature's place among the sample's members. */
  readonly members: Indices
  private readonly columns: Columns = new Columns()
  private readonly ranking: Ranking
  private readonly ranks: Vector
  private readonly sharedRanks: Vector

  constructor(width: i32) {
    this.members = Indices.ascending(width)
    this.ranking = new Ranking(width)
    this.ranks = Vector.zeros(width)
    this.sharedRanks = Vector.zeros(width)
    for (let r = 0; r < width; r++) this.ranks[r] = r
  }

  @inline get target(): Vector {
    return this.columns.at(0)
  }

  @inline get weights(): Vector {
    return this.columns.at(1)
  }

  @inline feature(k: i32): Vector {
    return this.columns.at(k + 2)
  }

  load(archive: Archive, sample: Sample): void {
    const p = sample.p
    this.n = sample.n
    this.p = p
    this.columns.reserve(p + 2, sample.n)
    const featureOf = this.rankMembers(sample)
    for (let t = 0, entry = archive.first; t < sample.n; t++, entry = entry.next) {
      this.target[t] = entry.actual
      this.weights[t] = max(sample.weights[t], LEAST_WEIGHT)
      for (let m = 0, i = 0; m < p; m++) {
        const column = sample.members[m]
        while (i < entry.count && entry.columns[i] < column) i++
        const isPresent = i < entry.count && entry.columns[i] == column
        this.feature(i32(featureOf[m]))[t] = isPresent ? entry.forecasts[i] : sample.centres[t]
      }
    }
  }

  /** Drops the features whose weight is 0, or is so small that it only fits one wild forecast. */
  keepWeighted(weights: Vector): void {
    let kept = 0
    for (let k = 0; k < this.p; k++) {
      if (abs(weights[k]) <= TIE) continue
      copy(this.feature(kept), this.feature(k), this.n)
      this.members[kept++] = this.members[k]
    }
    this.p = kept
  }

  /** Sets `members`, and returns its inverse. Errors that tie keep the order of their columns. */
  private rankMembers(sample: Sample): Vector {
    const ranking = this.ranking
    const shared = this.sharedRanks
    ranking.sort(sample.meanSquares, sample.p)
    ranking.distribute(shared, this.ranks, TIE)
    ranking.sort(shared, sample.p)
    this.members.copyFrom(ranking.order, sample.p)
    for (let k = 0; k < sample.p; k++) shared[this.members[k]] = k
    return shared
  }
}
