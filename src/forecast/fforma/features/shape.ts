import { meanOf } from '../../models/ar.js'
import { varianceOf } from './moments.js'

const NON_SEASONAL_TILE = 10
const BANDS = 10

function crossingsOfMedian(x: Float64Array): number {
  // Nothing lies between the two middle values, so the lower one divides the series as the median does.
  const median = x.toSorted()[(x.length - 1) >> 1]
  return x.subarray(1).filter((value, t) => value <= median !== x[t] <= median).length
}

/** The longest run within one tenth of the range. */
function longestFlatSpot(x: Float64Array): number {
  const low = x.reduce((least, value) => Math.min(least, value))
  const range = x.reduce((most, value) => Math.max(most, value)) - low
  // A value on a boundary belongs below it, whichever way standardising rounded it.
  const bands = x.map((value) => Math.max(1, Math.ceil((BANDS * (value - low)) / range - 1e-9)))
  let [run, longest] = [0, 0]
  bands.forEach((band, t) => {
    run = band === bands[t - 1] ? run + 1 : 1
    longest = Math.max(longest, run)
  })
  return longest
}

export const SHAPE_FEATURES = ['crossing_points', 'flat_spots', 'stability', 'lumpiness'] as const

export function shapeFeatures(
  x: Float64Array,
  season: number,
): Record<(typeof SHAPE_FEATURES)[number], number> {
  const width = season > 1 ? season : NON_SEASONAL_TILE
  const tiles = Array.from({ length: Math.floor(x.length / width) }, (_, k) =>
    x.subarray(k * width, (k + 1) * width),
  )
  const varianceAcrossTiles = (measure: (tile: Float64Array) => number): number =>
    tiles.length < 2 ? 0 : varianceOf(Float64Array.from(tiles, measure))
  return {
    crossing_points: crossingsOfMedian(x),
    flat_spots: longestFlatSpot(x),
    stability: varianceAcrossTiles(meanOf),
    lumpiness: varianceAcrossTiles(varianceOf),
  }
}
