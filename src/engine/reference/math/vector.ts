// Vectors are allocated once at full width; `n` says how much of one is in use.

export function sum(x: Float64Array, n: number): number {
  let total = 0
  for (let i = 0; i < n; i++) total += x[i]
  return total
}

export function dot(x: Float64Array, y: Float64Array, n: number): number {
  let total = 0
  for (let i = 0; i < n; i++) total += x[i] * y[i]
  return total
}

export function least(x: Float64Array, n: number): number {
  let low = Infinity
  for (let i = 0; i < n; i++) low = Math.min(low, x[i])
  return low
}

export function largest(x: Float64Array, n: number): number {
  let high = -Infinity
  for (let i = 0; i < n; i++) high = Math.max(high, x[i])
  return high
}

/** Scales x so that it sums to `total`. */
export function normalise(x: Float64Array, n: number, total: number = 1): void {
  const factor = total / sum(x, n)
  for (let i = 0; i < n; i++) x[i] *= factor
}

/** log Σ exp(x), without overflow. */
export function logSumExp(x: Float64Array, n: number): number {
  const top = largest(x, n)
  let total = 0
  for (let i = 0; i < n; i++) total += Math.exp(x[i] - top)
  return top + Math.log(total)
}

export function clamp(x: number, low: number, high: number): number {
  return Math.min(Math.max(x, low), high)
}

/** x + factor × y, as a new vector. */
export function plus(x: Float64Array, y: Float64Array, factor: number = 1): Float64Array {
  const out = new Float64Array(x.length)
  for (let i = 0; i < x.length; i++) out[i] = x[i] + factor * y[i]
  return out
}

/** out += factor × x */
export function addScaled(out: Float64Array, x: Float64Array, factor: number): void {
  for (let i = 0; i < x.length; i++) out[i] += factor * x[i]
}

/** Σ weights × x × y */
export function weightedDot(weights: Float64Array, x: Float64Array, y: Float64Array): number {
  let total = 0
  for (let i = 0; i < x.length; i++) total += weights[i] * x[i] * y[i]
  return total
}
