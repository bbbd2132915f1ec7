import { Columns } from '../math/columns'
import { Indices } from '../math/indices'
import { TIE } from '../math/rounding'
import { Vector, addScaled, copy, fill } from '../math/vector'

const MOST_ROUNDS = 100

/** Lloyd's method from farthest-first seeds (Gonzalez 1985), so that nothing is random. */
export class KMeans {
  /** Fewer than asked for when there are fewer distinct points. */
  count: i32 = 0
  readonly clusterOf: Indices
  readonly sizes: Vector
  private readonly centres: Columns = new Columns()
  private dimensions: i32 = 0

  constructor(capacity: i32) {
    this.clusterOf = Indices.ascending(capacity)
    this.sizes = Vector.zeros(capacity)
  }

  /** Ties go to the point that is earlier in `order`, whose first is the first seed. */
  run(points: Columns, order: Indices, n: i32, dimensions: i32, wanted: i32): void {
    const centres = this.centres.reserve(min(wanted, n), dimensions)
    this.dimensions = dimensions
    this.count = 0
    for (
      let seed = order[0];
      seed >= 0 && this.count < min(wanted, n);
      seed = this.farthest(points, order, n)
    ) {
      copy(centres.at(this.count++), points.at(seed), dimensions)
    }
    for (let round = 0; round < MOST_ROUNDS; round++) {
      let hasMoved = round == 0
      fill(this.sizes, 0, this.count)
      for (let i = 0; i < n; i++) {
        const cluster = this.nearest(points.at(i))
        hasMoved = hasMoved || cluster != this.clusterOf[i]
        this.clusterOf[i] = cluster
        this.sizes[cluster] = this.sizes[cluster] + 1
      }
      if (!hasMoved) return
      for (let c = 0; c < this.count; c++) if (this.sizes[c] > 0) fill(centres.at(c), 0, dimensions)
      for (let i = 0; i < n; i++)
        addScaled(centres.at(this.clusterOf[i]), points.at(i), 1 / this.sizes[this.clusterOf[i]], dimensions)
    }
  }

  /** -1 when every point is at a centre, to within rounding. */
  private farthest(points: Columns, order: Indices, n: i32): i32 {
    let farthest = -1
    let most: f64 = TIE * TIE
    for (let r = 0; r < n; r++) {
      const distance = this.distance(points.at(order[r]), this.nearest(points.at(order[r])))
      if (!(distance > most * (1 + TIE))) continue
      most = distance
      farthest = order[r]
    }
    return farthest
  }

  private nearest(point: Vector): i32 {
    let nearest = 0
    for (let c = 1; c < this.count; c++)
      if (this.distance(point, c) < this.distance(point, nearest) * (1 - TIE)) nearest = c
    return nearest
  }

  private distance(point: Vector, cluster: i32): f64 {
    const centre = this.centres.at(cluster)
    let total: f64 = 0
    for (let d = 0; d < this.dimensions; d++) total += (point[d] - centre[d]) * (point[d] - centre[d])
    return total
  }
}
