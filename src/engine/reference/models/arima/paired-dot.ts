/** Σ x × y, even and odd terms apart as in SIMD. Training a network magnifies any difference in rounding. */
export function pairedDot(x: Float64Array, y: Float64Array): number {
  const n = x.length
  let even = 0
  let odd = 0
  for (let i = 0; i < n - 1; i += 2) {
    even += x[i] * y[i]
    odd += x[i + 1] * y[i + 1]
  }
  return even + odd + (n % 2 === 1 ? x[n - 1] * y[n - 1] : 0)
}
