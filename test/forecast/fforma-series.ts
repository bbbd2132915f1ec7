/** Uniform on (-1/2, 1/2). */
export function noise(seed: number, length: number): Float64Array {
  let state = 1 + seed * 1_000_003
  return new Float64Array(length).map(() => (state = (state * 48271) % 2147483647) / 2147483647 - 0.5)
}

export const trending = (seed: number) => noise(seed, 24).map((error, t) => 20 + 3 * t + error)

export const cycling = (seed: number) =>
  noise(seed + 500, 24).map((error, t) => [30, 60, 40, 20][t % 4] + error)
