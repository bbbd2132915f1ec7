/** A run of tied values: their ranks start at `start`. */
interface Tie {
  start: number
  positions: number[]
}

/** The positions of the values in ascending order, grouped where they are within a relative `tolerance`. */
export function rankWithTies(values: Float64Array, n: number, tolerance: number): Tie[] {
  const order: number[] = []
  for (let i = 0; i < n; i++) order.push(i)
  order.sort((a, b) => values[a] - values[b])
  const ties: Tie[] = []
  order.forEach((position, rank) => {
    const before = rank === 0 ? NaN : values[order[rank - 1]]
    if (values[position] - before <= tolerance * Math.abs(before))
      ties[ties.length - 1].positions.push(position)
    else ties.push({ start: rank, positions: [position] })
  })
  return ties
}

/** Gives each position the weight of its rank, averaged over its tie. */
export function distribute(out: Float64Array, ties: Tie[], weightOfRank: (rank: number) => number): void {
  for (const { start, positions } of ties) {
    let total = 0
    for (let r = start; r < start + positions.length; r++) total += weightOfRank(r)
    for (const position of positions) out[position] = total / positions.length
  }
}

export function median(values: Float64Array, n: number): number {
  const sorted = values.slice(0, n).sort()
  return (sorted[(n - 1) >> 1] + sorted[n >> 1]) / 2
}
