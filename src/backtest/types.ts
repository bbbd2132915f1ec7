import type { DieboldMarianoResult } from '../evaluate/diebold-mariano.js'
import type { Scores } from '../evaluate/scores.js'
import type { MethodSpec } from '../methods/catalogue.js'
import type { Period } from '../panel/panel.js'

export interface CombineOptions {
  /** Specs, or their text form such as `'after:window=24'`. Default: a varied set of ten. */
  methods?: readonly (MethodSpec | string)[]
  /** Row t is forecast from the outcomes of rows up to t - delay. Default 1. */
  delay?: number
  /** Keeps this many first rows out of the scores. Default 0. */
  burnIn?: number
  /** Learns from this many first rows, freezes, and scores the rest. Default: learn throughout. */
  train?: number
}

/** NaN stands for a missing number throughout, and becomes null in JSON. */
export interface MethodResult extends Scores {
  /** The spec as typed. */
  method: string
  /** The same with its defaults written out. */
  spec: MethodSpec
  /** One for each period, each made in real time. */
  forecast: number[]
  /** The latest weights, one for each forecaster. */
  weights: number[]
  intercept: number
  /** Over the mean's, on the same rows: below 1 is better. */
  relativeMse: number
  relativeMae: number
  /** One-sided: a small p-value says that the method beats the mean. */
  dm: DieboldMarianoResult
  /** Rows after the burn-in where the method could not be estimated, and used equal weights. */
  equalWeightRows: number
}

/** Chosen with hindsight, so not attainable in real time. */
export interface BestForecaster {
  name: string
  /** The scored rows that it answered, on which it is judged. */
  rows: number
  mse: number
  relativeMse: number
}

export interface CombineResult {
  periods: Period[]
  forecasters: string[]
  actual: number[]
  scoredRows: number
  /** In the order asked for. */
  results: MethodResult[]
  /** Null when no row is scored. */
  bestForecaster: BestForecaster | null
  warnings: string[]
}
