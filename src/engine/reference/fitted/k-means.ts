import { TIE } from '../math/rounding.js'

const distance = (a: Float64Array, b: Float64Array): number =>
  a.reduce((total, value, d) => total + (value - b[d]) ** 2, 0)

/**
 * The points of each cluster, by Lloyd's method from farthest-first seeds (Gonzalez 1985).
 * Ties go to the point that is earlier in `order`, whose first is the first seed.
 */
export function kMeans(points: Float64Array[], order: number[], wanted: number): number[][] {
  let centres = [points[order[0]]]
  const nearest = (point: Float64Array): number =>
    centres.reduce(
      (best, centre, c) => (distance(point, centre) < distance(point, centres[best]) * (1 - TIE) ? c : best),
      0,
    )
  while (centres.length < wanted) {
    let farthest: Float64Array | undefined
    let most = TIE * TIE
    for (const point of order.map((i) => points[i])) {
      const gap = distance(point, centres[nearest(point)])
      if (gap > most * (1 + TIE)) [farthest, most] = [point, gap]
    }
    if (farthest === undefined) break
    centres.push(farthest)
  }
  let clusters: number[][] = []
  for (let round = 0; round < 100; round++) {
    const assigned = centres.map((_, c) => [...points.keys()].filter((i) => nearest(points[i]) === c))
    if (JSON.stringify(assigned) === JSON.stringify(clusters)) break
    clusters = assigned
    centres = centres.map((centre, c) =>
      assigned[c].length === 0
        ? centre
        : centre.map((_, d) =>
            assigned[c].reduce((total, i) => total + points[i][d] / assigned[c].length, 0),
          ),
    )
  }
  return clusters.filter(({ length }) => length > 0)
}
