import { Vector, fill } from '../../math/vector'
import { hasDistantRoots, isHurwitz } from './roots'
import { ALPHA, ARMA, BETA, GAMMAS, LAMBDA, PHI, TbatsFilter } from './tbats-filter'

/** One over the largest eigenvalue allowed to the discount matrix. */
const RADIUS: f64 = 1 / 1.01
const LEAST_DAMPING: f64 = 0.8

/** Writes c₀ + c₁z + c₂z², times (1 + s)², in s, where z = RADIUS (1 − s) / (1 + s). */
function toHalfPlane(out: Vector, c0: f64, c1: f64, c2: f64): void {
  const linear = c1 * RADIUS
  const quadratic = c2 * RADIUS * RADIUS
  out[0] = c0 + linear + quadratic
  out[1] = 2 * (c0 - quadratic)
  out[2] = c0 - linear + quadratic
}

/** See src/engine/reference/models/arima/tbats-stability.ts. */
export class TbatsStability {
  /** Two zeros precede each. */
  private readonly numerator: Vector
  private readonly denominator: Vector
  private readonly above: Vector = Vector.zeros(3)
  private readonly below: Vector = Vector.zeros(3)
  private readonly scratch: Vector

  constructor(private readonly filter: TbatsFilter) {
    this.numerator = Vector.zeros(filter.width + 4).from(2)
    this.denominator = Vector.zeros(filter.width + 4).from(2)
    this.scratch = Vector.zeros(filter.p + filter.q)
  }

  admits(parameters: Vector): bool {
    const filter = this.filter
    const phi = parameters[PHI]
    if (parameters[LAMBDA] < 0 || parameters[LAMBDA] > 1) return false
    if (phi > 1 || (phi != 0 && phi < LEAST_DAMPING)) return false
    if (!hasDistantRoots(parameters.from(ARMA), filter.p, this.scratch)) return false
    if (!hasDistantRoots(parameters.from(ARMA + filter.p), filter.q, this.scratch)) return false

    fill(this.numerator, 0, filter.width + 1)
    fill(this.denominator, 0, filter.width + 1)
    this.numerator[0] = 1
    this.denominator[0] = 1
    toHalfPlane(this.above, 0, parameters[ALPHA] + parameters[BETA] * phi, -parameters[ALPHA] * phi)
    toHalfPlane(this.below, 1, -1 - phi, phi)
    this.addFraction(2)
    for (let i = 2; i < filter.width; i += 2) {
      const cosine = filter.cosines[i]
      const gamma = parameters[GAMMAS]
      toHalfPlane(this.above, 0, gamma, parameters[GAMMAS + 1] * filter.sines[i] - gamma * cosine)
      toHalfPlane(this.below, 1, -2 * cosine, 1)
      this.addFraction(i + 2)
    }
    return isHurwitz(this.numerator, filter.width)
  }

  /** Adds above / below, which raises the sum to this degree. */
  private addFraction(degree: i32): void {
    const top = this.numerator
    const bottom = this.denominator
    const above = this.above
    const below = this.below
    for (let i = degree; i >= 0; i--) {
      const kept = top[i] * below[0] + top[i - 1] * below[1] + top[i - 2] * below[2]
      top[i] = kept + bottom[i] * above[0] + bottom[i - 1] * above[1] + bottom[i - 2] * above[2]
      bottom[i] = bottom[i] * below[0] + bottom[i - 1] * below[1] + bottom[i - 2] * below[2]
    }
  }
}
