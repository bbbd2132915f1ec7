import { median } from '../math/ranking.js'
import { TIE, snap } from '../math/rounding.js'
import { addScaled, dot, plus, sum, weightedDot } from '../math/vector.js'
import type { Entry } from '../parts/history.js'

const centres = new WeakMap<Entry, number>()

/** The row's median, which stands in for an absent forecast. */
export function centreOf(entry: Entry): number {
  if (!centres.has(entry)) {
    const present = entry.values.filter((value) => !Number.isNaN(value))
    centres.set(entry, median(present, present.length))
  }
  return centres.get(entry) as number
}

/** Some rows for some forecasters, the members, as columns of deviations from each row's median. */
export class Sample {
  readonly n: number
  readonly p: number
  readonly centres: Float64Array
  /** 0 where the member was absent. */
  readonly deviations: Float64Array[]
  /** The actual less the centre. */
  readonly residuals: Float64Array
  /** The last row has weight 1. */
  readonly weights: Float64Array
  readonly mass: number
  readonly errors: Float64Array[]
  readonly meanSquares: Float64Array

  constructor(
    readonly rows: Entry[],
    readonly members: number[],
  ) {
    this.n = rows.length
    this.p = members.length
    this.centres = this.column((t) => centreOf(rows[t]))
    // An absent forecast is NaN, whose gap snaps to 0.
    const gap = (value: number, t: number): number => snap(value - this.centres[t], this.centres[t])
    this.deviations = members.map((j) => this.column((t) => gap(rows[t].values[j], t)))
    this.residuals = this.column((t) => gap(rows[t].actual, t))
    this.weights = this.column((t) => rows[t].weight / rows[this.n - 1].weight)
    this.mass = sum(this.weights, this.n)
    this.errors = this.deviations.map((deviations) => plus(this.residuals, deviations, -1))
    this.meanSquares = Float64Array.from(this.errors, (errors) => this.moment(errors, errors))
  }

  column(valueAt: (t: number) => number): Float64Array {
    const out = new Float64Array(this.n)
    for (let t = 0; t < this.n; t++) out[t] = valueAt(t)
    return out
  }

  /** The weighted mean of x × y. */
  moment(x: Float64Array, y: Float64Array): number {
    return weightedDot(this.weights, x, y) / this.mass
  }

  moments(columns: Float64Array[]): Float64Array[] {
    return columns.map((_, a) =>
      Float64Array.from(columns, (_, b) => this.moment(columns[Math.max(a, b)], columns[Math.min(a, b)])),
    )
  }

  /** Less the weighted mean. A constant becomes exactly zero. */
  centred(x: Float64Array): { values: Float64Array; mean: number } {
    const last = x[this.n - 1]
    const gaps = this.column((t) => x[t] - last)
    const meanGap = dot(this.weights, gaps, this.n) / this.mass
    return { values: this.column((t) => gaps[t] - meanGap), mean: last + meanGap }
  }

  /** The same for centre + offsets. */
  centredLevels(offsets: Float64Array): { values: Float64Array; mean: number } {
    const origin = this.centres[this.n - 1]
    const { values, mean } = this.centred(this.column((t) => this.centres[t] - origin + offsets[t]))
    return { values, mean: origin + mean }
  }

  /** The first member within rounding of the least squared error. */
  best(): number {
    return this.meanSquares.reduce(
      (best, value, m) => (value < this.meanSquares[best] * (1 - TIE) ? m : best),
      0,
    )
  }

  meanDeviation(positions: number[]): Float64Array {
    const mean = new Float64Array(this.n)
    for (const m of positions) addScaled(mean, this.deviations[m], 1 / positions.length)
    return mean
  }
}
