import type { ModelKernels } from '../../engine/reference/models/index.js'
import { InputError } from '../../errors.js'

export interface Decomposition {
  seasonal: Float64Array
  trend: Float64Array
  remainder: Float64Array
}

const nextOdd = (x: number): number => Math.ceil(x) | 1

export function canDecompose(series: Float64Array, season: number): boolean {
  return season > 1 && series.length > 2 * season
}

/**
 * STL without robustness weights, with the spans that Cleveland and others (1990) advise in section 3.
 * The season is locally constant over `seasonSpan` cycles, which must be at least 5.
 */
export function stl(
  kernels: ModelKernels,
  series: Float64Array,
  season: number,
  seasonSpan: number = 11,
): Decomposition {
  if (!canDecompose(series, season))
    throw new InputError(
      'stl',
      `needs more than two cycles of a season above 1, and has ${series.length} values with a season of ${season}`,
    )
  const span = nextOdd(seasonSpan)
  const trendSpan = nextOdd((1.5 * season) / (1 - 1.5 / span))
  // A high level would cost the moving averages their digits.
  const origin = series[0]
  const parts = kernels.decomposeByLoess(
    series.map((value) => value - origin),
    season,
    span,
    trendSpan,
    nextOdd(season),
  )
  const seasonal = parts.slice(0, series.length)
  const trend = parts.subarray(series.length).map((value) => value + origin)
  return { seasonal, trend, remainder: series.map((value, t) => value - trend[t] - seasonal[t]) }
}
