import type { Precision } from '../engine/engine.js'
import type { MethodSpec } from '../methods/catalogue.js'
import type { RegimeModel } from '../theory/regime-model.js'

// docs/simulation.md describes each field. Periods count from 1.

export type DistributionSpec =
  | number
  | { uniform: readonly [low: number, high: number] }
  | { normal: { mean?: number; variance?: number } }
  | { t: { df: number; mean?: number; scale?: number } }
  | { mixture: readonly { weight: number; of: DistributionSpec }[] }

/** Drawn anew for each forecaster, or listed forecaster by forecaster. */
export type Quantity = DistributionSpec | readonly DistributionSpec[]

export interface Change<Value> {
  /** The first period that differs. */
  at: number
  /** Default: a fresh draw of `start`. */
  to?: Value
  /** Moves there in this many equal steps. Default 1. */
  over?: number
  /** Repeats at this interval. */
  every?: number
  /** Each forecaster's chance of taking part. Default 1. */
  probability?: number
}

export type Changing<Value> = Value | { start: Value; changes: readonly Change<Value>[] }

export interface ForecasterTraits {
  /** Added to the forecast. Default 0. */
  bias?: Changing<Quantity>
  /** Of the forecaster's own noise. Default 1. */
  variance?: Changing<Quantity>
  /** With this probability the noise is `size` standard deviations instead. */
  outliers?: { probability: Quantity; size: DistributionSpec }
  /** The chance of skipping a period, and the first and last periods present. */
  presence?: { absence?: Quantity; joins?: Quantity; leaves?: Quantity }
}

/** Takes from the world whatever traits it does not set. */
export interface Group extends ForecasterTraits {
  /** Relative to the other groups'. Default 1. */
  share?: number
  /** Drawn each period, and added to all its members' forecasts. */
  shock?: DistributionSpec
}

/** actual = signal + shock; forecast = signal + bias + √variance × noise. */
export interface ErrorWorld extends ForecasterTraits {
  type?: 'errors'
  forecasters: number
  periods: number
  /** An AR(1) process. Default: mean 0, variance 10, persistence 0.9. */
  signal?: { mean?: number; variance?: number; persistence?: number }
  /** Default: standard normal, as is `noise`. */
  shock?: DistributionSpec
  noise?: DistributionSpec
  /** Of the noise: one value for every pair, or a matrix. Default 0. */
  correlation?: Changing<DistributionSpec | readonly (readonly number[])[]>
  groups?: readonly Group[]
  /** A toss for each forecaster (the default), one toss for the whole panel, or by position. */
  assign?: 'random' | 'panel' | 'fixed'
}

interface FittedWorld {
  periods: number
  /** Rows before period 1, which the candidates are first fitted to. */
  estimation: number
  /** Whether they are fitted again each period, to all earlier rows. Default true. */
  refit?: boolean
  noise?: DistributionSpec
}

/** actual = Σ coefficient × predictor + noise, with standard normal predictors x1, x2, ... */
export interface RegressionWorld extends FittedWorld {
  type: 'regression'
  coefficients: readonly DistributionSpec[]
  /** Predictors i and j have this correlation to the power |i - j|. Default 0. */
  correlation?: number
  /** Each predictor's autocorrelation. Default 0. */
  persistence?: number
  /** Lists of terms such as `intercept`, `x1` and `exp(x2)`; or the best subsets, screened by ABC. */
  candidates: readonly (readonly string[])[] | { bestSubsets: number; intercept?: boolean }
}

/** actual = Σ coefficient × lagged actual + noise. */
export interface AutoregressionWorld extends FittedWorld {
  type: 'autoregression'
  /** The first regime also covers the estimation rows, and needs no `from`. */
  regimes: readonly { from?: number; coefficients: readonly DistributionSpec[] }[]
  /** Whether coefficients are drawn again until stationary. Default true. */
  stationary?: boolean
  /** The order of each candidate autoregression. */
  candidates: readonly number[]
  /** Whether the candidates have one. Default true. */
  intercept?: boolean
}

/** The outcome follows one of two factors, and each of two forecasters sees one. docs/theory.md describes it. */
export interface RegimeWorld extends RegimeModel {
  type: 'regimes'
  periods: number
  /** The regime's autocorrelation. Default 0: a fresh toss each period. */
  persistence?: number
}

export type World = ErrorWorld | RegressionWorld | AutoregressionWorld | RegimeWorld

export interface Scenario {
  /** Of this format. Default 1. */
  version?: 1
  /** For the reader. */
  description?: string
  world: World
  methods: readonly (MethodSpec | string)[]
  /** Draws of the world's parameters. Default 1,000. */
  draws?: number
  /** Replications of each draw. Default 1. */
  repeats?: number
  seed?: number
  /** `single` runs the commonest methods in 32-bit floats, on the same random numbers. Default `double`. */
  precision?: Precision
  delay?: number
  /** Periods kept out of the scores. Default 0. */
  burnIn?: number
  /** Further stretches to score, each its first and last period. */
  spans?: Readonly<Record<string, readonly [first: number, last: number]>>
  /** Listed methods to compare period by period. */
  pairs?: readonly (readonly [MethodSpec | string, MethodSpec | string])[]
  /** Values to run in every combination, under keys like `world.forecasters` and `methods.window`. */
  sweep?: Readonly<Record<string, readonly unknown[]>>
}
