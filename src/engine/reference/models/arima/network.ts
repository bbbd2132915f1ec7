import { zeroMatrix } from '../../math/matrix.js'
import { addScaled, clamp, plus } from '../../math/vector.js'
import { Random } from '../../random/random.js'
import { pairedDot } from './paired-dot.js'
import { quasiNewton, type Limits, type SmoothObjective } from './quasi-newton.js'

const STARTING_RANGE = 0.7
const LIMITS: Limits = { longestStep: Infinity, tolerance: 1e-8, iterations: 100, enough: 1e-4 }
const SATURATED = 60
const EXPONENT_BIAS = 1023
const POWERS_OF_TWO = /* @__PURE__ */ Float64Array.from({ length: 2 * SATURATED + 1 }, (_, i) =>
  i < SATURATED ? 1 / Number(1n << BigInt(SATURATED - i)) : Number(1n << BigInt(i - SATURATED)),
)

/** 1 / (1 + e⁻ˣ), rounded as in assembly/math/exp.ts, so that both engines train the same networks. */
function logistic(x: number): number {
  const exponent = clamp(x * -Math.LOG2E, -SATURATED, SATURATED)
  const whole = exponent + (2 ** 52 + EXPONENT_BIAS) - (2 ** 52 + EXPONENT_BIAS)
  const fraction = exponent - whole
  const z = fraction * fraction
  const odd = fraction * (z * 28.87555955535764 + 2525.042324661157)
  const even = z * (z + 375.02158105727983) + 7285.732079648878
  return 1 / (1 + ((even + odd) / (even - odd)) * POWERS_OF_TWO[whole + SATURATED])
}

/** The penalised sum of squared errors. */
function networkLoss(
  series: Float64Array,
  lags: Float64Array,
  units: number,
  decay: number,
): SmoothObjective {
  const count = lags.length
  const targets = series.subarray(lags[count - 1])
  const rows = targets.length
  const ones = new Float64Array(rows).fill(1)
  const inputs = [...Array.from(lags, (lag) => series.subarray(lags[count - 1] - lag, -lag)), ones]
  const activations = zeroMatrix(units, rows)
  const errors = new Float64Array(rows)
  const blame = new Float64Array(rows)
  return {
    valueAt(point) {
      for (let t = 0; t < rows; t++) errors[t] = point[point.length - 1] - targets[t]
      activations.forEach((activation, unit) => {
        const offset = unit * (count + 2)
        activation.fill(point[offset + count])
        for (let i = 0; i < count; i++) addScaled(activation, inputs[i], point[offset + i])
        for (let t = 0; t < rows; t++) activation[t] = logistic(activation[t])
        addScaled(errors, activation, point[offset + count + 1])
      })
      return pairedDot(errors, errors) + decay * pairedDot(point, point)
    },
    gradientAt(point) {
      const gradient = new Float64Array(point.length)
      activations.forEach((activation, unit) => {
        const offset = unit * (count + 2)
        for (let t = 0; t < rows; t++) blame[t] = errors[t] * (activation[t] * (1 - activation[t]))
        const outgoing = point[offset + count + 1]
        inputs.forEach((input, i) => (gradient[offset + i] = 2 * outgoing * pairedDot(blame, input)))
        gradient[offset + count + 1] = 2 * pairedDot(errors, activation)
      })
      gradient[point.length - 1] = 2 * pairedDot(errors, ones)
      return plus(gradient, point, 2 * decay)
    },
  }
}

/**
 * Trains `repeats` networks of one hidden layer, from random weights, to predict the series from its `lags`
 * (ascending). Returns each in turn: for each unit its input weights, bias and outgoing weight; then the
 * output's bias.
 */
export function fitNetworks(
  series: Float64Array,
  lags: Float64Array,
  units: number,
  decay: number,
  repeats: number,
  seed: number,
): Float64Array {
  const loss = networkLoss(series, lags, units, decay)
  const size = units * (lags.length + 2) + 1
  const random = new Random(seed)
  const result = new Float64Array(repeats * size)
  for (let repeat = 0; repeat < repeats; repeat++) {
    random.select(0, repeat)
    const start = new Float64Array(size).map(() => STARTING_RANGE * (2 * random.uniform() - 1))
    result.set(quasiNewton(loss, start, LIMITS), repeat * size)
  }
  return result
}
