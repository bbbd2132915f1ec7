import type { Value } from '../../panel/panel.js'
import type { ProbabilisticSpec } from '../catalogue.js'
import type { Distribution } from '../distributions/distribution.js'
import type { Timing } from './schedule.js'

export interface QuantileInput extends Timing {
  /** Rising, above 0 and below 1. */
  levels: ArrayLike<number>
  /** For each model, a quantile for each level of each row. A row or a single quantile may be missing. */
  forecasts: Readonly<Record<string, readonly (ArrayLike<Value> | null | undefined)[]>>
  actual: ArrayLike<Value>
}

export interface DistributionInput extends Timing {
  forecasts: Readonly<Record<string, readonly (Distribution | null | undefined)[]>>
  actual: ArrayLike<Value>
}

export interface ProbabilisticOptions {
  /** Specs, or their text form such as `'online:by=level'`. */
  methods?: readonly (ProbabilisticSpec | string)[]
  /** Row t is forecast from the outcomes of rows up to t - delay. Default 1. Not with `origins`. */
  delay?: number
  /** Models that are scored but not combined. */
  exclude?: readonly string[]
}

export interface QuantileOptions extends ProbabilisticOptions {
  /** Sorts quantiles however far they cross. Default: only a slight crossing is mended. */
  sortCrossing?: boolean
}

export interface Coverage {
  /** Of a central interval, in percent. */
  level: number
  /** The share of outcomes within it, ends included. */
  coverage: number
}

export interface Scored {
  /** The spec as typed, or the model's name. */
  method: string
  kind: 'combination' | 'model' | 'excluded'
  /** Those with a forecast and an outcome. */
  rows: number
  coverage: Coverage[]
}

export interface Combined {
  kind: 'combination'
  /** With its defaults written out. */
  spec: ProbabilisticSpec
  /** Those of the latest round, by model, averaged over the levels. Null for the median. */
  weights: Record<string, number> | null
}

export interface Single {
  kind: 'model' | 'excluded'
}

export interface QuantileScores extends Scored {
  /** The mean weighted interval score. */
  wis: number
  /** Over that of the quantile mean, on the same rows and levels. */
  relativeWis: number
  /** For each level, the share of outcomes at or below the quantile. */
  calibration: number[]
}

export interface QuantileCombination extends Combined {
  /** For each row and level, made in real time. */
  quantiles: number[][]
}

export interface QuantileResult {
  levels: number[]
  actual: number[]
  /** The methods in the order asked for, then each model on its own. */
  results: (QuantileScores & (QuantileCombination | Single))[]
  warnings: string[]
}

export interface DistributionScores extends Scored {
  /** For events, this is the Brier score. */
  crps: number
  /** Over that of the linear pool, on the same rows. */
  relativeCrps: number
  /** The mean log density, over the rows where that is finite. */
  logScore: number
  /** The rows whose outcome had a density of 0. With any, the log score over all rows is -Infinity. */
  ruledOutRows: number
  /** For each row. */
  pit: number[]
}

export interface DistributionCombination extends Combined {
  /** For each row, made in real time. */
  forecast: (Distribution | null)[]
}

export interface DistributionResult {
  actual: number[]
  /** The methods in the order asked for, then each model on its own. */
  results: (DistributionScores & (DistributionCombination | Single))[]
  warnings: string[]
}
