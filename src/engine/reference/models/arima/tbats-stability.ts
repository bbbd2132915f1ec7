import { plus } from '../../math/vector.js'
import { hasDistantRoots, product } from './lag-polynomial.js'
import type { Rotation, TbatsParameters } from './tbats-filter.js'

/** One over the largest eigenvalue allowed to the discount matrix. */
const RADIUS = 1 / 1.01
const LEAST_DAMPING = 0.8

/** c₀ + c₁z + c₂z², times (1 + s)², in s, where z = RADIUS (1 − s) / (1 + s). */
function toHalfPlane(c0: number, c1: number, c2: number): number[] {
  const linear = c1 * RADIUS
  const quadratic = c2 * RADIUS * RADIUS
  return [c0 + linear + quadratic, 2 * (c0 - quadratic), c0 - linear + quadratic]
}

/** Whether every root of Σ c[i] sⁱ has a negative real part, by Routh's test. Overwrites c. */
function isHurwitz(c: Float64Array): boolean {
  for (let k = c.length - 1; k > 0; k--) {
    const ratio = c[k] / c[k - 1]
    if (!(ratio > 0)) return false
    for (let i = k - 2; i > 0; i -= 2) c[i] -= ratio * c[i - 1]
  }
  return true
}

/**
 * Whether the parameters are in bounds and old values fade from the forecasts. The eigenvalues of the discount
 * matrix are one over the zeros of 1 + Σ (each component's response to a disturbance). Those of a long season
 * crowd around z = 1, where a polynomial in z cannot tell them apart; one in s can.
 */
export function isAdmissible(
  { lambda, alpha, beta, phi, gamma1, gamma2, ar, ma }: TbatsParameters,
  rotations: readonly Rotation[],
): boolean {
  if (lambda < 0 || lambda > 1 || phi > 1 || (phi !== 0 && phi < LEAST_DAMPING)) return false
  if (!hasDistantRoots(ar) || !hasDistantRoots(ma)) return false
  let numerator: Float64Array = Float64Array.of(1)
  let denominator: Float64Array = Float64Array.of(1)
  const addFraction = (above: number[], below: number[]): void => {
    numerator = plus(product(numerator, below), product(denominator, above))
    denominator = product(denominator, below)
  }
  addFraction(toHalfPlane(0, alpha + beta * phi, -alpha * phi), toHalfPlane(1, -1 - phi, phi))
  for (const { cosine, sine } of rotations) {
    addFraction(toHalfPlane(0, gamma1, gamma2 * sine - gamma1 * cosine), toHalfPlane(1, -2 * cosine, 1))
  }
  return isHurwitz(numerator)
}
