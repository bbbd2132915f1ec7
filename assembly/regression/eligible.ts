import { Indices } from '../math/indices'
import { Ranking } from '../math/ranking'
import { Vector, least } from '../math/vector'
import { Row } from '../parts/row'

/**
 * Those present whose records are long enough to be fitted together: the most forecasters who
 * each have more rows than the fit has weights and intercept. Without this a newcomer's weight
 * would be fitted exactly to its first row.
 */
export class Eligible {
  /** 0 when nothing can be fitted yet. */
  count: i32 = 0
  readonly columns: Indices
  /** Where each stands in the packed row. */
  readonly positions: Indices
  private readonly ranking: Ranking
  private readonly scratch: Vector

  /** `mostWeights` caps the members that count as unknowns, for a method that fits fewer. */
  constructor(
    width: i32,
    private readonly mostWeights: i32,
  ) {
    this.columns = Indices.ascending(width)
    this.positions = Indices.ascending(width)
    this.ranking = new Ranking(width)
    this.scratch = Vector.zeros(width)
  }

  select(row: Row, rowCounts: Vector, extraUnknowns: i32): void {
    const n = row.count
    const lengths = row.gather(rowCounts, this.scratch)
    let shortest = least(lengths, n)
    if (!(shortest > f64(min(n, this.mostWeights) + extraUnknowns)))
      shortest = this.shortestAdmitted(lengths, n, extraUnknowns)
    const columns = this.columns
    const positions = this.positions
    let count = 0
    for (let i = 0; i < n; i++) {
      columns[count] = row.columns[i]
      positions[count] = i
      count += i32(lengths[i] >= shortest)
    }
    this.count = count
  }

  /** Equal records are admitted together, and one forecaster alone is no combination. */
  private shortestAdmitted(lengths: Vector, n: i32, extraUnknowns: i32): f64 {
    const ranking = this.ranking
    ranking.sort(lengths, n)
    for (let r = 0; r < n - 1; r = ranking.endOfTie(r, 0)) {
      if (ranking.valueAt(r) > f64(min(n - r, this.mostWeights) + extraUnknowns)) return ranking.valueAt(r)
    }
    return Infinity
  }
}
