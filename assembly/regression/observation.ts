import { Indices } from '../math/indices'
import { snap, snapPair } from '../math/rounding'
import { both, sub } from '../math/simd'
import { Vector, addScaled } from '../math/vector'
import { Row } from '../parts/row'
import { Gram } from './gram'

/** A row in the variables of a Gram matrix. */
export class Observation {
  /** Negative for a row that is leaving the window. */
  weight: f64 = 0
  count: i32 = 0
  readonly variables: Indices
  /** Every variable's value; 0 for the absent, which imputes the centre. */
  readonly byVariable: Vector
  private readonly packed: Vector

  constructor(private readonly gram: Gram) {
    this.variables = Indices.ascending(gram.size)
    this.byVariable = Vector.zeros(gram.size)
    this.packed = Vector.zeros(gram.size)
  }

  load(row: Row, centre: f64, weight: f64): void {
    const gram = this.gram
    const n = row.count
    const variables = this.variables
    const byVariable = this.byVariable
    const values = row.isFull ? byVariable : this.packed
    if (!row.isFull) for (let a = 0; a < this.count; a++) byVariable[variables[a]] = 0
    const forecasts = row.forecasts
    for (let i = 0; i < n; i += 2) values.setPair(i, snapPair(sub(forecasts.pair(i), both(centre)), centre))
    values[n] = centre - gram.origin
    values[n + 1] = snap(row.actual - centre, centre)
    values[n + 2] = 1
    if (!row.isFull || this.count != gram.size) {
      variables.copyFrom(row.columns, n)
      for (let a = 0; a < 3; a++) variables[n + a] = gram.level + a
    }
    if (!row.isFull) for (let a = 0; a < n + 3; a++) byVariable[variables[a]] = values[a]
    this.count = n + 3
    this.weight = weight
  }

  /** The rank-one update of the Gram matrix. */
  accumulate(): void {
    const gram = this.gram
    const n = this.count
    const weight = this.weight
    if (n == gram.size) {
      const values = this.byVariable
      for (let v = 0; v < n; v++) addScaled(gram.row(v), values, weight * values[v], v + 1)
      return
    }
    const values = this.packed
    const variables = this.variables
    for (let a = 0; a < n; a++) {
      const sums = gram.row(variables[a])
      const factor = weight * values[a]
      for (let b = 0; b <= a; b++) sums[variables[b]] = values[b] * factor + sums[variables[b]]
    }
  }
}
