export type Point = [x: number, y: number]

/** Splits `length` rows into at most `most` stretches, as even as can be. */
export function stretches(length: number, most: number): [from: number, to: number][] {
  const count = Math.min(length, Math.floor(most))
  const edge = (k: number): number => Math.ceil((k * length) / count)
  return Array.from({ length: count }, (_, k) => [edge(k), edge(k + 1)])
}

/** The least and greatest of each stretch, in their order, so that no spike is lost. NaN marks a gap. */
export function thinned(values: ArrayLike<number>, most: number): Point[] {
  return stretches(values.length, most).flatMap(([from, to]): Point[] => {
    let [least, greatest] = [-1, -1]
    for (let t = from; t < to; t++) {
      if (!Number.isFinite(values[t])) continue
      if (least < 0 || values[t] < values[least]) least = t
      if (greatest < 0 || values[t] > values[greatest]) greatest = t
    }
    if (least < 0) return [[from, NaN]]
    return [...new Set([least, greatest])].sort((a, b) => a - b).map((t) => [t, values[t]])
  })
}

/** Ends a line where it leaves the range, and starts it again where it returns. */
export function within(points: readonly Point[], [low, high]: readonly [number, number]): Point[] {
  const held = (y: number): number => Math.min(high, Math.max(low, y))
  return points.flatMap(([x, y], k): Point[] => {
    const [x0, y0] = points[k - 1] ?? [NaN, NaN]
    const crossing = (edge: number): Point => [x0 + ((x - x0) * (edge - y0)) / (y - y0), edge]
    const isCrossing = !Number.isNaN(y0 + y) && held(y0) !== held(y)
    return [
      ...(isCrossing && held(y0) !== y0 ? [crossing(held(y0))] : []),
      ...(isCrossing && held(y) !== y ? [crossing(held(y))] : []),
      [x, held(y) === y ? y : NaN],
    ]
  })
}
