import { Indices } from '../../math/indices'
import { add, both, div, laneSum, square, sub } from '../../math/simd'
import { Vector, fill } from '../../math/vector'
import { Numbers } from '../../numbers'

const LEAF: f64 = -1
const TIE: f64 = 1e-9

/** @inline */
function accumulate(out: Vector, x: Vector, n: i32): void {
  for (let i = 0; i < n; i += 2) out.setPair(i, add(out.pair(i), x.pair(i)))
}

/** A record of sums is the gradients, the curvatures and a count, each padded to whole pairs. */
class TreeGrower {
  readonly padded: i32
  readonly width: i32
  readonly records: Vector
  readonly histograms: Vector
  readonly total: Vector
  readonly below: Vector
  readonly order: Indices
  written: i32 = 0

  constructor(
    readonly bins: Vector,
    readonly rows: i32,
    readonly features: i32,
    readonly models: i32,
    readonly binCount: i32,
    readonly leastRows: i32,
    readonly penalty: f64,
    readonly out: Vector,
  ) {
    const padded = models + (models & 1)
    const width = 2 * padded + 2
    this.padded = padded
    this.width = width
    this.records = Vector.zeros(rows * width)
    this.histograms = Vector.zeros(features * binCount * width)
    this.total = Vector.zeros(width)
    this.below = Vector.zeros(width)
    this.order = Indices.ascending(rows)
  }

  differentiate(row: i32, losses: Vector, scores: Vector): void {
    const record = this.records.from(row * this.width)
    let top = -Infinity
    for (let m = 0; m < this.models; m++) if (!isNaN(losses[m])) top = max(top, scores[m])
    let mass: f64 = 0
    let expected: f64 = 0
    for (let m = 0; m < this.models; m++) {
      if (isNaN(losses[m])) continue
      record[m] = Math.exp(scores[m] - top)
      mass += record[m]
      expected += record[m] * losses[m]
    }
    for (let m = 0; m < this.models; m++) {
      if (isNaN(losses[m])) continue
      const weight = record[m] / mass
      record[m] = weight * (losses[m] - expected / mass)
      record[this.padded + m] = weight * (losses[m] * (1 - weight) - record[m])
    }
    record[2 * this.padded] = 1
  }

  /** Σ G² / (H + λ) over both sides of the split in `below`. */
  merit(): f64 {
    const penalty = both(this.penalty)
    let merit = both(0)
    for (let m = 0; m < this.padded; m += 2) {
      const gradient = this.below.pair(m)
      const curvature = this.below.pair(this.padded + m)
      const restCurvature = sub(this.total.pair(this.padded + m), curvature)
      merit = add(merit, div(square(gradient), add(curvature, penalty)))
      merit = add(merit, div(square(sub(this.total.pair(m), gradient)), add(restCurvature, penalty)))
    }
    return laneSum(merit)
  }

  /** feature × binCount + the last bin below, or -1 if no split gains. */
  bestSplit(start: i32, end: i32): i32 {
    const width = this.width
    const binCount = this.binCount
    const histograms = this.histograms
    fill(histograms, 0, this.features * binCount * width)
    for (let i = start; i < end; i++) {
      const record = this.records.from(this.order[i] * width)
      const bins = this.bins.from(this.order[i] * this.features)
      for (let f = 0; f < this.features; f++)
        accumulate(histograms.from((f * binCount + i32(bins[f])) * width), record, width)
    }
    fill(this.below, 0, width)
    let most = this.merit()
    let best = -1
    for (let f = 0; f < this.features; f++) {
      fill(this.below, 0, width)
      for (let split = f * binCount; split < (f + 1) * binCount; split++) {
        const bin = histograms.from(split * width)
        if (bin[width - 2] == 0) continue
        accumulate(this.below, bin, width)
        const count = i32(this.below[width - 2])
        if (min(count, end - start - count) < this.leastRows) continue
        const merit = this.merit()
        if (merit > most * (1 + TIE) + TIE) {
          most = merit
          best = split
        }
      }
    }
    return best
  }

  write(value: f64): void {
    this.out[this.written++] = value
  }

  grow(start: i32, end: i32, depth: i32): void {
    const total = this.total
    fill(total, 0, this.width)
    for (let i = start; i < end; i++)
      accumulate(total, this.records.from(this.order[i] * this.width), this.width)
    const split = depth > 0 && end - start >= 2 * this.leastRows ? this.bestSplit(start, end) : -1
    if (split < 0) {
      this.write(LEAF)
      for (let m = 0; m < this.models; m++) this.write(-total[m] / (total[this.padded + m] + this.penalty))
      return
    }
    const feature = split / this.binCount
    const bin = f64(split % this.binCount)
    this.write(feature)
    this.write(bin)
    let middle = start
    for (let i = start; i < end; i++)
      if (this.bins[this.order[i] * this.features + feature] <= bin) this.order.swap(i, middle++)
    this.grow(start, middle, depth - 1)
    this.grow(middle, end, depth - 1)
  }
}

export function growSoftmaxTree(
  bins: Numbers,
  losses: Numbers,
  scores: Numbers,
  models: i32,
  binCount: i32,
  depth: i32,
  leastRows: i32,
  penalty: f64,
): Numbers {
  const rows = losses.length / models
  const tree = new Numbers((models + 3) << depth)
  const features = bins.length / rows
  const grower = new TreeGrower(
    bins.values,
    rows,
    features,
    models,
    binCount,
    leastRows,
    penalty,
    tree.values,
  )
  for (let row = 0; row < rows; row++)
    grower.differentiate(row, losses.values.from(row * models), scores.values.from(row * models))
  grower.grow(0, rows, depth)
  return tree
}
