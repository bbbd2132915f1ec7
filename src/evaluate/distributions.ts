// Written out because every `combine` needs it, and the 300 modules of @stdlib's were two fifths of
// the time to import. The tests hold it to that library.

const MOST_TERMS = 100_000
const TINY = 1e-300

/** ln Γ(x) less the leading terms of Stirling's series, (x - ½) ln x - x + ½ ln 2π. */
function stirlingRest(x: number): number {
  if (x < 15) return stirlingRest(x + 1) + (x + 0.5) * Math.log1p(1 / x) - 1
  const z = 1 / (x * x)
  return (1 / 12 - z * (1 / 360 - z * (1 / 1260 - z * (1 / 1680 - z / 1188)))) / x
}

/** -ln B(a, b), with the large terms cancelled beforehand. */
function logPerBeta(a: number, b: number): number {
  const leading =
    a * Math.log1p(b / a) + b * Math.log1p(a / b) + Math.log((a * b) / (a + b) / (2 * Math.PI)) / 2
  return leading + stirlingRest(a + b) - stirlingRest(a) - stirlingRest(b)
}

/** The continued fraction 26.5.8 of Abramowitz and Stegun, by Lentz's method. */
function betaFraction(x: number, a: number, b: number): number {
  let [value, upper, lower] = [1, 1, 0]
  for (let n = 1; n < MOST_TERMS; n++) {
    const m = n >> 1
    const term = (x * (n % 2 === 1 ? -(a + m) * (a + b + m) : m * (b - m))) / ((a + n - 1) * (a + n))
    upper = 1 + term / upper || TINY
    lower = 1 / (1 + term * lower || TINY)
    value *= upper * lower
    if (n % 2 === 1 && Math.abs(upper * lower - 1) < 1e-15) break
  }
  return 1 / value
}

/** The regularised incomplete beta function at x = 1 / (1 + odds), which keeps the digits of both x and 1 - x. */
function incompleteBeta(odds: number, a: number, b: number): number {
  if (!(odds >= 0 && a > 0 && b > 0)) return NaN
  const front = Math.exp(logPerBeta(a, b) - a * Math.log1p(odds) - b * Math.log1p(1 / odds))
  // The fraction converges quickly only on the near side of the mean.
  return odds > (b + 1) / (a + 1)
    ? (front * betaFraction(1 / (1 + odds), a, b)) / a
    : 1 - (front * betaFraction(odds / (1 + odds), b, a)) / b
}

export function studentCdf(x: number, degreesOfFreedom: number): number {
  const tail = fisherTail(x * x, 1, degreesOfFreedom) / 2
  return x < 0 ? tail : 1 - tail
}

/** The chance that an F variable exceeds x. */
export function fisherTail(x: number, numerator: number, denominator: number): number {
  return incompleteBeta((numerator * x) / denominator, denominator / 2, numerator / 2)
}
