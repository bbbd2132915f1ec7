import type { Sample } from '../fitted/sample.js'
import { rankWithTies } from '../math/ranking.js'
import { TIE } from '../math/rounding.js'

/** A forecaster enters a fit once it has this many rows, which gives each of ten folds a row. */
export const FEWEST_ROWS = 10
/** Keeps a mean over long-discounted rows defined. */
const LEAST_WEIGHT = 1e-30

/** A sample's forecasts as they were given, in the order of their errors. */
export interface TrainingSet {
  n: number
  /** Each feature's place among the sample's members. */
  members: number[]
  features: Float64Array[]
  target: Float64Array
  weights: Float64Array
}

export function trainingSet(sample: Sample): TrainingSet {
  const { n, rows, centres } = sample
  const members = rankWithTies(sample.meanSquares, sample.p, TIE).flatMap(({ positions }) =>
    positions.sort((a, b) => a - b),
  )
  const valuesOf = (j: number): Float64Array =>
    sample.column((t) => (Number.isNaN(rows[t].values[j]) ? centres[t] : rows[t].values[j]))
  return {
    n,
    members,
    features: members.map((m) => valuesOf(sample.members[m])),
    target: sample.column((t) => rows[t].actual),
    weights: sample.column((t) => Math.max(sample.weights[t], LEAST_WEIGHT)),
  }
}

export function meanOver(rows: number[], values: ArrayLike<number>, weights: ArrayLike<number>): number {
  let total = 0
  let mass = 0
  for (const t of rows) {
    total += weights[t] * values[t]
    mass += weights[t]
  }
  return total / mass
}
