import type { ErrorInterval } from '../evaluate/error-intervals.js'
import type { MethodSpec } from '../methods/catalogue.js'
import type { Progress } from '../progress.js'
import type { ModelForecast, PoolOptions } from './pool.js'

export interface ForecastOptions extends PoolOptions {
  /** How to combine the models: specs as for `combine`, or `'fforma'`. The first gives `forecast`. */
  methods?: readonly (MethodSpec | string)[]
  /** How many earlier origins to backtest on; 0 for none. Default: the horizon + 24, as the series allows. */
  origins?: number
  /** Adds intervals of these levels, in percent, from each method's errors in the backtest. Default: none. */
  levels?: readonly number[]
  /** A parsed FFORMA model file. Default: the model trained on M3. */
  fformaModel?: unknown
  /** Called after each origin. */
  onProgress?: (progress: Progress) => void
}

/** Over all origins and steps ahead that have an outcome. NaN where there is none. */
export interface BacktestScores {
  /** How many forecasts were scored. */
  rows: number
  rmse: number
  mae: number
  /** Over the MSE of the models' plain average, on the same forecasts: below 1 is better. */
  relativeMse: number
}

export interface CombinedForecast extends BacktestScores {
  /** The spec as typed. */
  method: string
  forecast: number[]
  /** For each step ahead, one for each entry of `models`. */
  weights: number[][]
  /** For each step ahead. */
  intercepts: number[]
  /** With the `levels` option. Each has ends for each step ahead. */
  intervals?: ErrorInterval[]
}

export interface ForecastResult {
  /** The first method's: one for each period after the series. */
  forecast: number[]
  season: number
  /** How many earlier origins the backtest had. */
  origins: number
  /** In the order asked for. */
  results: CombinedForecast[]
  /** Those that could be fitted to the whole series. */
  models: (ModelForecast & BacktestScores)[]
  warnings: string[]
}
