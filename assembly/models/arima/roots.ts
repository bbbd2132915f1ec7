import { Vector } from '../../math/vector'

/** A root of an AR or MA polynomial nearer than this makes the forecasts unreliable. */
const LEAST_ROOT: f64 = 1.01

/** Whether every root of 1 + c₀B + c₁B² + … is beyond LEAST_ROOT, by the Schur-Cohn test. */
export function hasDistantRoots(coefficients: Vector, degree: i32, scratch: Vector): bool {
  let power: f64 = 1
  for (let i = 0; i < degree; i++) {
    power *= LEAST_ROOT
    scratch[i] = coefficients[i] * power
  }
  for (let k = degree - 1; k >= 0; k--) {
    const last = scratch[k]
    if (!(abs(last) < 1)) return false
    const growth = 1 / (1 - last * last)
    for (let i = 0, j = k - 1; i <= j; i++, j--) {
      const low = scratch[i]
      const high = scratch[j]
      scratch[i] = (low - last * high) * growth
      scratch[j] = (high - last * low) * growth
    }
  }
  return true
}

/** Whether every root of Σ c[i] sⁱ has a negative real part, by Routh's test. Overwrites c. */
export function isHurwitz(c: Vector, degree: i32): bool {
  for (let k = degree; k > 0; k--) {
    const ratio = c[k] / c[k - 1]
    if (!(ratio > 0)) return false
    for (let i = k - 2; i > 0; i -= 2) c[i] = c[i] - ratio * c[i - 1]
  }
  return true
}
