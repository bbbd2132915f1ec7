import { Columns } from '../math/columns'
import { Indices } from '../math/indices'
import { TIE, snap } from '../math/rounding'
import { Vector, addScaled, copy, fill, scale, shift, sum, weightedDot, weightedMean } from '../math/vector'
import { Entry } from '../parts/history'
import { Archive } from './archive'

/** The archive's rows for some forecasters, the members, as columns of deviations from each row's median. */
export class Sample {
  n: i32 = 0
  p: i32 = 0
  readonly members: Indices
  /** 0 where the member was absent. */
  readonly deviations: Columns = new Columns()
  mass: f64 = 0
  /** Each member's mean squared error. */
  readonly meanSquares: Vector
  private readonly others: Columns = new Columns()

  constructor(width: i32) {
    this.members = Indices.ascending(width)
    this.meanSquares = Vector.zeros(width)
  }

  @inline get centres(): Vector {
    return this.others.at(0)
  }

  /** The actual less the centre. */
  @inline get residuals(): Vector {
    return this.others.at(1)
  }

  /** The last row has weight 1. */
  @inline get weights(): Vector {
    return this.others.at(2)
  }

  load(archive: Archive, members: Indices, p: i32): void {
    const n = archive.length
    this.n = n
    this.p = p
    this.members.copyFrom(members, p)
    this.deviations.reserve(p, n)
    this.others.reserve(4, n)
    const row = this.meanSquares
    for (let t = 0, entry = archive.first; t < n; t++, entry = entry.next) {
      this.deviationsOf(row, entry)
      for (let m = 0; m < p; m++) this.deviations.at(m)[t] = row[m]
      this.centres[t] = entry.notes[0]
      this.residuals[t] = snap(entry.actual - entry.notes[0], entry.notes[0])
      this.weights[t] = entry.weight
    }
    scale(this.weights, this.weights, 1 / this.weights[n - 1], n)
    this.mass = sum(this.weights, n)
    const errors = this.others.at(3)
    for (let m = 0; m < p; m++) this.meanSquares[m] = this.moment(this.errorsOf(errors, m), errors)
  }

  /** One for each member. */
  deviationsOf(out: Vector, entry: Entry): void {
    const centre = entry.notes[0]
    for (let m = 0, i = 0; m < this.p; m++) {
      const column = this.members[m]
      while (i < entry.count && entry.columns[i] < column) i++
      out[m] = i < entry.count && entry.columns[i] == column ? snap(entry.forecasts[i] - centre, centre) : 0
    }
  }

  errorsOf(out: Vector, m: i32): Vector {
    copy(out, this.residuals, this.n)
    addScaled(out, this.deviations.at(m), -1, this.n)
    return out
  }

  /** out = centre + offsets, less its mean, which is returned. */
  centredLevels(out: Vector, offsets: Vector): f64 {
    const origin = this.centres[this.n - 1]
    shift(out, this.centres, -origin, this.n)
    addScaled(out, offsets, 1, this.n)
    return origin + this.centre(out)
  }

  /** Takes the weighted mean out, and returns it. A constant becomes exactly zero. */
  centre(x: Vector): f64 {
    const last = x[this.n - 1]
    shift(x, x, -last, this.n)
    const mean = weightedMean(this.weights, x, this.n)
    shift(x, x, -mean, this.n)
    return last + mean
  }

  /** The weighted mean of x × y. */
  moment(x: Vector, y: Vector): f64 {
    return weightedDot(this.weights, x, y, this.n) / this.mass
  }

  /** out[a][b] = the moment of columns a and b. */
  fillMoments(out: Columns, columns: Columns, count: i32): void {
    for (let a = 0; a < count; a++) {
      for (let b = 0; b <= a; b++) {
        const moment = this.moment(columns.at(a), columns.at(b))
        out.at(a)[b] = moment
        out.at(b)[a] = moment
      }
    }
  }

  /** The first member within rounding of the least squared error. */
  best(): i32 {
    let best = 0
    for (let m = 1; m < this.p; m++) if (this.meanSquares[m] < this.meanSquares[best] * (1 - TIE)) best = m
    return best
  }

  meanDeviation(out: Vector): Vector {
    fill(out, 0, this.n)
    for (let m = 0; m < this.p; m++) addScaled(out, this.deviations.at(m), 1 / f64(this.p), this.n)
    return out
  }
}
