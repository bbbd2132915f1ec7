/** A packed schedule has, for each round, a counted list of rows to learn and then one of rows to forecast. */
export function* roundsOf(packed: Float64Array): Iterable<[learn: Float64Array, forecast: Float64Array]> {
  let at = 0
  const nextList = (): Float64Array => {
    const start = at + 1
    at = start + packed[at]
    return packed.subarray(start, at)
  }
  while (at < packed.length) yield [nextList(), nextList()]
}
