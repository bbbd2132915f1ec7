const MOST_ROUNDS = 60
const FINEST_STEP = 5e-4
/** A smaller fall is rounding, which must not steer the two engines apart. */
const LEAST_FALL = 1e-8

/**
 * Minimises over the unit cube by trying a point's neighbours, and halving the step when none is better.
 * `evaluate` gets one array for each coordinate, so that a kernel scores a whole round in one call.
 */
export function patternSearch(
  start: number[],
  evaluate: (coordinates: Float64Array[]) => Float64Array,
): number[] {
  const neighbours = 3 ** start.length
  const centre = (neighbours - 1) / 2
  let point = start
  for (let round = 0, step = 0.25; round < MOST_ROUNDS && step > FINEST_STEP; round++) {
    const coordinates = point.map((value, axis) =>
      new Float64Array(neighbours).map((_, k) => {
        const direction = (Math.floor(k / 3 ** axis) % 3) - 1
        return Math.min(1, Math.max(0, value + direction * step))
      }),
    )
    const values = evaluate(coordinates)
    const best = values.reduce((least, value, k) => (value < values[least] - LEAST_FALL ? k : least), centre)
    if (best === centre) step /= 2
    point = coordinates.map((axis) => axis[best])
  }
  return point
}
