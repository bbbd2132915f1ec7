import type { ModelKernels } from '../../engine/reference/models/index.js'
import type { Model } from '../model.js'
import { meanOf } from './ar.js'
import { searchArma, type ArmaSearch } from './arma-search.js'
import type { ArmaOrder } from './arma.js'
import { KPSS_CRITICAL_VALUE, kpss } from './kpss.js'
import { isConstant, sizeOf } from './scaling.js'
import { seasonalStrength } from './seasonal-adjustment.js'

const STRONG_SEASON = 0.64
const MOST_DIFFERENCES = 2

interface Differenced {
  /** The lag of each difference taken. */
  readonly lags: readonly number[]
  /** The series before each difference, and after the last. */
  readonly stages: readonly Float64Array[]
}

interface WarmStart {
  readonly differences: string
  readonly search: ArmaSearch
}

/** A seasonal difference if the season is strong, then ordinary ones while KPSS rejects stationarity. */
function makeStationary(kernels: ModelKernels, series: Float64Array, season: number): Differenced {
  const size = sizeOf(series)
  const lags: number[] = []
  const stages = [series]
  const difference = (lag: number): void => {
    const last = stages[lags.length]
    stages.push(last.subarray(lag).map((value, t) => value - last[t]))
    lags.push(lag)
  }
  if (isConstant(series)) return { lags, stages }
  if (
    seasonalStrength(
      kernels,
      series.map((value) => value / size),
      season,
    ) > STRONG_SEASON
  )
    difference(season)
  for (let d = 0; d < MOST_DIFFERENCES; d++) {
    const last = stages[lags.length]
    if (isConstant(last, size) || kpss(last.map((value) => value / size)) <= KPSS_CRITICAL_VALUE) break
    difference(1)
  }
  return { lags, stages }
}

function integrate({ lags, stages }: Differenced, forecasts: Float64Array): Float64Array {
  return lags.reduceRight((path, lag, stage) => {
    const past = stages[stage]
    for (let t = 0; t < path.length; t++) path[t] += t < lag ? past[past.length - lag + t] : path[t - lag]
    return path
  }, forecasts)
}

function describe(
  { p, q, seasonalP, seasonalQ, hasMean }: ArmaOrder,
  lags: readonly number[],
  season: number,
): string {
  const d = lags.filter((lag) => lag === 1).length
  const seasonalD = lags.length - d
  const seasonal =
    seasonalP + seasonalD + seasonalQ > 0 ? `(${seasonalP},${seasonalD},${seasonalQ})[${season}]` : ''
  return `ARIMA(${p},${d},${q})${seasonal}${!hasMean ? '' : lags.length === 0 ? ' with mean' : ' with drift'}`
}

export const arimaModel: Model = {
  name: 'arima',
  description: 'Seasonal ARIMA, its differences chosen by tests and its orders by a stepwise search on AICc',
  fit(kernels, series, season, warmStart) {
    const differenced = makeStationary(kernels, series, season)
    const { lags, stages } = differenced
    const stationary = stages[lags.length]
    if (isConstant(stationary, sizeOf(series))) {
      const mean = meanOf(stationary)
      return {
        summary: describe({ p: 0, q: 0, seasonalP: 0, seasonalQ: 0, hasMean: mean !== 0 }, lags, season),
        forecast: (horizon) => integrate(differenced, new Float64Array(horizon).fill(mean)),
      }
    }
    const differences = lags.join()
    const warm = warmStart as WarmStart | undefined
    const { forecast, ...search } = searchArma(kernels, stationary, {
      season,
      allowsMean: lags.length < 2,
      length: series.length,
      earlier: warm?.differences === differences ? warm.search : undefined,
    })
    return {
      summary: describe(search.order, lags, season),
      forecast: (horizon) => integrate(differenced, forecast(horizon)),
      warmStart: { differences, search } satisfies WarmStart,
    }
  },
}
