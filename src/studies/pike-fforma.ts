import type { ModelKernels } from '../engine/reference/models/index.js'
import { InputError } from '../errors.js'
import { blend } from '../forecast/fforma/blend.js'
import type { FformaModel } from '../forecast/fforma/model-file.js'
import { fformaWeights } from '../forecast/fforma/weights.js'
import type { HorizonPanel } from '../forecast/rolling.js'
import type { M3Series } from './m3.js'
import { monthOf } from './pike-releases.js'

export const SEASON = 12
/** That of the monthly series in M3 and M4. */
export const TRAINING_HORIZON = 18
const SHORTEST_SERIES = 3 * SEASON + TRAINING_HORIZON
const MOST_SERIES = 150
const EARLIEST_DATED_YEAR = 1000
const ORIGINS_BETWEEN_WEIGHTS = 12

/** The parts of dated monthly series that lie before a year, thinned evenly. */
export function seriesBefore(m3: readonly M3Series[], year: number): Float64Array[] {
  const parts = m3
    .filter(({ season, start }) => season === SEASON && start[0] >= EARLIEST_DATED_YEAR)
    .map(({ start, values }) => values.subarray(0, Math.max(0, monthOf(year) - monthOf(...start))))
    .filter(({ length }) => length >= SHORTEST_SERIES)
  if (parts.length === 0)
    throw new InputError(
      'm3/series.csv',
      `has no monthly series with ${SHORTEST_SERIES} values before ${year}`,
      'Give all of M3',
    )
  const count = Math.min(parts.length, MOST_SERIES)
  return Array.from({ length: count }, (_, k) => parts[Math.floor((k * parts.length) / count)])
}

/** For each panel, its rows weighted by the features of the values known at the latest yearly origin. */
export async function fformaForecasts(
  kernels: ModelKernels,
  values: Float64Array,
  panels: readonly HorizonPanel[],
  model?: FformaModel,
): Promise<number[][]> {
  const [first] = panels
  const origins = first.data.periods.map((period) => period - first.horizon)
  const yearly: Record<string, number>[] = []
  for (let row = 0; row < origins.length; row += ORIGINS_BETWEEN_WEIGHTS)
    yearly.push(await fformaWeights(kernels, values.subarray(0, origins[row]), SEASON, model))
  return panels.map(({ data: { forecasts } }) =>
    origins.map((_, row) => {
      const weights = yearly[Math.floor(row / ORIGINS_BETWEEN_WEIGHTS)]
      return blend(
        Object.values(weights),
        Object.keys(weights).map((name) => forecasts[name]?.[row] ?? NaN),
      )
    }),
  )
}
