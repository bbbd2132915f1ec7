/** What is known of a series at one origin, in the form that models take. */
export interface History {
  /** From the first known value to the last, with the gaps between them filled. */
  values: Float64Array
  filled: number
  /** Missing values after the last known one. They are forecast, not filled. */
  trailing: number
}

/** Joins two known values by a line, bent as the same stretch of the cycle before was. */
function bridge(values: Float64Array, from: number, to: number, season: number): void {
  const hasCycle = from >= season && to - season <= from
  const shape = (t: number): number => (hasCycle ? values[t - season] : 0)
  const [first, last] = [from, to].map((t) => values[t] - shape(t))
  for (let t = from + 1; t < to; t++)
    values[t] = shape(t) + first + ((last - first) * (t - from)) / (to - from)
}

/** Give it only the values before the origin: then no later one can reach a gap. */
export function historyOf(past: Float64Array, season: number): History {
  const first = past.findIndex((value) => !Number.isNaN(value))
  const values = first < 0 ? new Float64Array() : past.slice(first)
  let known = -1
  let filled = 0
  for (let t = 0; t < values.length; t++) {
    if (Number.isNaN(values[t])) continue
    if (t > known + 1) bridge(values, known, t, season)
    filled += t - known - 1
    known = t
  }
  return { values: values.subarray(0, known + 1), filled, trailing: values.length - known - 1 }
}
