import { exp2 } from '../../math/exp'
import { Matrix } from '../../math/matrix'
import { add, both, div, lesser, mul, mulAdd, sub } from '../../math/simd'
import { Vector, addScaled, copy, dot, scale, shift } from '../../math/vector'
import { Numbers } from '../../numbers'
import { Random } from '../../random/random'
import { QuasiNewton, SmoothObjective } from './quasi-newton'

const STARTING_RANGE: f64 = 0.7
const TOLERANCE: f64 = 1e-8
const ITERATIONS = 100
const PERFECT_FIT: f64 = 1e-4
const SATURATED: f64 = 60

/** The penalised sum of squared errors. Each loop runs along time, two rows at once. */
class NetworkLoss extends SmoothObjective {
  readonly size: i32
  private readonly rows: i32
  private readonly targets: Vector
  /** The lagged series, then a column of ones. */
  private readonly inputs: Matrix
  private readonly activations: Matrix
  private readonly errors: Vector
  private readonly blame: Vector

  constructor(
    series: Numbers,
    private readonly lags: Numbers,
    private readonly units: i32,
    private readonly decay: f64,
  ) {
    super()
    const longestLag = i32(lags.values[lags.length - 1])
    const rows = series.length - longestLag
    const inputs = new Matrix(lags.length + 1, rows)
    for (let i = 0; i < lags.length; i++)
      copy(inputs.row(i), series.values.from(longestLag - i32(lags.values[i])), rows)
    copy(inputs.row(lags.length), Vector.filled(rows, 1), rows)
    this.size = units * (lags.length + 2) + 1
    this.rows = rows
    this.targets = series.values.from(longestLag)
    this.inputs = inputs
    this.activations = new Matrix(units, rows)
    this.errors = Vector.zeros(rows)
    this.blame = Vector.zeros(rows)
  }

  valueAt(point: Vector): f64 {
    const rows = this.rows
    const count = this.lags.length
    const errors = this.errors
    scale(errors, this.targets, -1, rows)
    shift(errors, errors, point[this.size - 1], rows)
    for (let unit = 0; unit < this.units; unit++) {
      const weights = point.from(unit * (count + 2))
      const activation = this.activations.row(unit)
      scale(activation, this.inputs.row(count), weights[count], rows)
      this.addInputs(activation, weights)
      const outgoing = weights.twice(count + 1)
      for (let t = 0; t < rows; t += 2) {
        const odds = exp2(lesser(mul(activation.pair(t), both(-Math.LOG2E)), both(SATURATED)))
        const output = div(both(1), add(both(1), odds))
        activation.setPair(t, output)
        errors.setPair(t, mulAdd(output, outgoing, errors.pair(t)))
      }
    }
    return dot(errors, errors, rows) + this.decay * dot(point, point, this.size)
  }

  gradientAt(point: Vector, out: Vector): void {
    const rows = this.rows
    const count = this.lags.length
    const errors = this.errors
    const blame = this.blame
    for (let unit = 0; unit < this.units; unit++) {
      const offset = unit * (count + 2)
      const activation = this.activations.row(unit)
      for (let t = 0; t < rows; t += 2) {
        const output = activation.pair(t)
        blame.setPair(t, mul(errors.pair(t), mul(output, sub(both(1), output))))
      }
      const outgoing = point[offset + count + 1]
      for (let i = 0; i <= count; i++) out[offset + i] = 2 * outgoing * dot(blame, this.inputs.row(i), rows)
      out[offset + count + 1] = 2 * dot(errors, activation, rows)
    }
    out[this.size - 1] = 2 * dot(errors, this.inputs.row(count), rows)
    addScaled(out, point, 2 * this.decay, this.size)
  }

  /** Four inputs a pass, which saves most of the loads and stores. */
  private addInputs(total: Vector, weights: Vector): void {
    const rows = this.rows
    const inputs = this.inputs
    let i = 0
    for (; i + 4 <= this.lags.length; i += 4) {
      const a = inputs.row(i)
      const b = inputs.row(i + 1)
      const c = inputs.row(i + 2)
      const d = inputs.row(i + 3)
      const ofA = weights.twice(i)
      const ofB = weights.twice(i + 1)
      const ofC = weights.twice(i + 2)
      const ofD = weights.twice(i + 3)
      for (let t = 0; t < rows; t += 2) {
        const half = mulAdd(b.pair(t), ofB, mulAdd(a.pair(t), ofA, total.pair(t)))
        total.setPair(t, mulAdd(d.pair(t), ofD, mulAdd(c.pair(t), ofC, half)))
      }
    }
    for (; i < this.lags.length; i++) addScaled(total, inputs.row(i), weights[i], rows)
  }
}

/** See src/engine/reference/models/arima/network.ts. */
export function fitNetworks(
  series: Numbers,
  lags: Numbers,
  units: i32,
  decay: f64,
  repeats: i32,
  seed: i32,
): Numbers {
  const loss = new NetworkLoss(series, lags, units, decay)
  const size = loss.size
  const optimiser = new QuasiNewton(size, Infinity, TOLERANCE)
  const random = new Random(u64(seed))
  const weights = Vector.zeros(size)
  const result = new Numbers(repeats * size)
  for (let repeat = 0; repeat < repeats; repeat++) {
    random.select(0, repeat)
    for (let i = 0; i < size; i++) weights[i] = STARTING_RANGE * (2 * random.uniform() - 1)
    optimiser.minimise(loss, weights, ITERATIONS, PERFECT_FIT)
    copy(result.values.from(repeat * size), weights, size)
  }
  return result
}
