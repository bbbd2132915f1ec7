// A polynomial 1 + c₁B + c₂B² + … is the array of its coefficients, the 1 included.

export function product(a: ArrayLike<number>, b: ArrayLike<number>, spacingOfB: number = 1): Float64Array {
  const out = new Float64Array(a.length + (b.length - 1) * spacingOfB)
  for (let j = 0; j < b.length; j++) for (let i = 0; i < a.length; i++) out[i + j * spacingOfB] += a[i] * b[j]
  return out
}

/** Each partial autocorrelation is the sine of an angle, so no root is inside the unit circle. */
export function fromAngles(angles: Float64Array): Float64Array {
  let polynomial = Float64Array.of(1)
  for (const angle of angles) {
    const padded = Float64Array.of(...polynomial, 0)
    polynomial = padded.map((value, i) => value - Math.sin(angle) * padded[padded.length - 1 - i])
  }
  return polynomial
}

/** One step of Durbin-Levinson, backwards. */
export function lowered(polynomial: Float64Array): Float64Array {
  const degree = polynomial.length - 1
  const last = polynomial[degree]
  const lower = new Float64Array(degree)
  for (let i = 0; i < degree; i++)
    lower[i] = (polynomial[i] - last * polynomial[degree - i]) / (1 - last * last)
  return lower
}

/** A root of an AR or MA polynomial nearer than this makes the forecasts unreliable. */
const LEAST_ROOT = 1.01

/** Whether every root is beyond LEAST_ROOT, by the Schur-Cohn test. */
export function hasDistantRoots(polynomial: Float64Array): boolean {
  let scaled: Float64Array = polynomial.map((value, i) => value * LEAST_ROOT ** i)
  for (; scaled.length > 1; scaled = lowered(scaled))
    if (!(Math.abs(scaled[scaled.length - 1]) < 1)) return false
  return true
}

/** The x[t] that makes Σ c[lag] x[t − lag] zero. */
export function continuation(polynomial: Float64Array, x: Float64Array, t: number): number {
  let total = 0
  for (let lag = 1; lag < polynomial.length; lag++) total -= polynomial[lag] * x[t - lag]
  return total
}
