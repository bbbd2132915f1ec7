import type { ConfidenceSet, ConfidenceSetOptions, Membership } from '../evaluate/confidence-set.js'
import type { DieboldMarianoResult } from '../evaluate/diebold-mariano.js'
import type { ErrorInterval } from '../evaluate/error-intervals.js'
import type { Verdict } from '../evaluate/judge.js'
import type { LossSpec } from '../evaluate/loss.js'
import type { OracleOptions, Oracles, Regret } from '../evaluate/oracles.js'
import type { MethodSpec } from '../methods/catalogue.js'
import type { Period } from '../panel/panel.js'

export interface CombineOptions {
  /** Specs, or their text form such as `'after:window=24'`. Default: `auto` and nine others. */
  methods?: readonly (MethodSpec | string)[]
  /** Row t is forecast from the outcomes of rows up to t - delay. Default 1. */
  delay?: number
  /** Keeps this many first rows out of the scores. Default 0. */
  burnIn?: number
  /** Learns from this many first rows, freezes, and scores the rest. Default: learn throughout. */
  train?: number
  /** MASE is scaled by the error of repeating the outcome of this many rows before. Default 1. */
  season?: number
  /** What results are judged and tested by, such as `'pinball:tau=0.9'`. It changes no forecast. Default squared. */
  loss?: LossSpec | string
  /** Adds intervals of these levels, in percent, from each method's real-time errors. Default: none. */
  levels?: readonly number[]
  /** Finds the methods that cannot be told from the best. Default false. */
  confidenceSet?: boolean | ConfidenceSetOptions
  /** Finds the best choices in hindsight, and each method's regret against them. Default false. */
  oracles?: boolean | OracleOptions
}

/** NaN stands for a missing number throughout, and becomes null in JSON. */
export interface MethodResult extends Verdict {
  /** The spec as typed. */
  method: string
  /** The same with its defaults written out. */
  spec: MethodSpec
  /** One for each period, each made in real time. */
  forecast: number[]
  /** The latest weights, one for each forecaster. */
  weights: number[]
  intercept: number
  /** One-sided: a small p-value says that the method beats the mean, by the chosen loss. */
  dm: DieboldMarianoResult
  /** Rows after the burn-in where the method could not be estimated, and used equal weights. */
  equalWeightRows: number
  /** For `auto`: a sentence on what its latest weights lean on, and why. */
  explanation?: string
  /** With the `levels` option. */
  intervals?: ErrorInterval[]
  /** With the `confidenceSet` option. */
  mcs?: Membership
  /** With the `oracles` option, if any row is scored. */
  regret?: Regret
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
  /** What the results were judged by, with its constants written out. */
  loss: LossSpec
  /** With the `confidenceSet` option. */
  confidenceSet?: ConfidenceSet
  /** With the `oracles` option, if any row is scored. Not attainable in real time. */
  oracles?: Oracles
  warnings: string[]
}
