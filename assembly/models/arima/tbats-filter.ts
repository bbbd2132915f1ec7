import { add, both, first, mul, mulAdd } from '../../math/simd'
import { Vector, copy } from '../../math/vector'
import { pairOf } from './lanes'

// Places in the vector of parameters. The AR, then the MA coefficients follow, as those of lag polynomials.
export const LAMBDA = 0
export const ALPHA = 1
export const BETA = 2
export const PHI = 3
export const GAMMAS = 4
export const ARMA = 6

/** Equations (3) and (4) of De Livera, Hyndman and Snyder (2011), with a harmonic in each pair. */
export class TbatsFilter {
  readonly width: i32
  /** The level, the trend, then each harmonic and its conjugate. */
  readonly state: Vector
  /** In step with the state: cosine twice, and sine then minus sine. */
  readonly cosines: Vector
  readonly sines: Vector
  /** What the states fail to predict, which follows the ARMA process. Zeros precede both. */
  readonly disturbances: Vector
  readonly errors: Vector

  constructor(
    season: f64,
    harmonics: i32,
    readonly p: i32,
    readonly q: i32,
    length: i32,
  ) {
    const width = 2 + 2 * harmonics
    this.width = width
    this.state = Vector.zeros(width)
    this.cosines = Vector.zeros(width)
    this.sines = Vector.zeros(width)
    this.disturbances = Vector.zeros(length + p).from(p)
    this.errors = Vector.zeros(length + q).from(q)
    for (let i = 2; i < width; i += 2) {
      const angle = (Math.PI * i) / season
      const sine = i == season ? 0 : Math.sin(angle)
      this.cosines.setPair(i, both(Math.cos(angle)))
      this.sines.setPair(i, pairOf(sine, -sine))
    }
  }

  /** Takes in `n` values, then writes `horizon` forecasts after them. Returns the sum of squared errors. */
  run(parameters: Vector, seed: Vector, values: Vector, n: i32, horizon: i32): f64 {
    const width = this.width
    const state = this.state
    const cosines = this.cosines
    const sines = this.sines
    const disturbances = this.disturbances
    const errors = this.errors
    const p = this.p
    const q = this.q
    const alpha = parameters[ALPHA]
    const beta = parameters[BETA]
    const phi = parameters[PHI]
    const gammas = parameters.pair(GAMMAS)
    const ar = parameters.from(ARMA)
    const ma = ar.from(p)
    copy(state, seed, width)
    let level = state[0]
    let trend = state[1]
    let seasonal = both(0)
    for (let i = 2; i < width; i += 2) seasonal = add(seasonal, state.pair(i))
    let squares: f64 = 0
    for (let t = 0; t < n + horizon; t++) {
      let expected: f64 = 0
      for (let i = 0; i < p; i++) expected -= ar[i] * disturbances[t - 1 - i]
      for (let i = q - 1; i >= 0; i--) expected += ma[i] * errors[t - 1 - i]
      trend *= phi
      level += trend
      let disturbance = values[t] - level - first(seasonal)
      if (t >= n) {
        disturbance = expected
        values[t] = level + first(seasonal) + expected
      }
      const error = disturbance - expected
      disturbances[t] = disturbance
      errors[t] = error
      squares += error * error
      level += alpha * disturbance
      trend += beta * disturbance
      const push = mul(gammas, both(disturbance))
      seasonal = both(0)
      for (let i = 2; i < width; i += 2) {
        const wave = state.pair(i)
        const turned = mulAdd(wave, cosines.pair(i), mul(f64x2.shuffle(wave, wave, 1, 0), sines.pair(i)))
        const next = add(turned, push)
        state.setPair(i, next)
        seasonal = add(seasonal, next)
      }
    }
    return squares
  }
}
