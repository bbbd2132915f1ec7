// A simulated world as the engines take it: checked, with nothing left to default. Periods count from 0.

export type DistributionPlan =
  | { kind: 'constant'; value: number }
  | { kind: 'uniform'; low: number; high: number }
  | { kind: 'normal'; mean: number; scale: number }
  | { kind: 't'; df: number; mean: number; scale: number }
  | { kind: 'mixture'; parts: { upTo: number; of: DistributionPlan }[] }

/** A distribution for each cell, or a single one that each cell draws from. */
export type QuantityPlan = DistributionPlan[]

export interface ChangePlan {
  at: number
  /** The value moves in this many equal steps, the first at `at`. */
  over: number
  /** Each cell's chance of taking part. */
  probability: number
  to: QuantityPlan
}

export interface PathPlan {
  start: QuantityPlan
  /** In order, and not overlapping. */
  changes: ChangePlan[]
}

export interface GroupPlan {
  /** The shares of this group and those before it. */
  upTo: number
  bias: PathPlan
  variance: PathPlan
  shock?: DistributionPlan
  outliers?: { probability: QuantityPlan; size: DistributionPlan }
  /** `joins` and `leaves` are the first and last periods present, counted from 1. */
  presence?: { absence: QuantityPlan; joins: QuantityPlan; leaves: QuantityPlan }
}

interface Shape {
  periods: number
  forecasters: number
}

export interface ErrorWorldPlan extends Shape {
  kind: 'errors'
  signal: { mean: number; scale: number; persistence: number }
  shock: DistributionPlan
  noise: DistributionPlan
  /** One cell for a common correlation, or the cells of the whole matrix. */
  correlation?: PathPlan & { cells: number }
  assign: 'random' | 'panel' | 'fixed'
  groups: GroupPlan[]
}

/** Candidates fitted by least squares. Feature 0 is the constant, and the predictors or lags follow. */
export interface FittedPlan extends Shape {
  /** Rows before the first period, which the candidates are first fitted to. */
  estimation: number
  refit: boolean
  noise: DistributionPlan
  /** Each candidate's features; empty when they are chosen by `screening`. */
  models: number[][]
}

export interface RegressionWorldPlan extends FittedPlan {
  kind: 'regression'
  predictors: number
  coefficients: QuantityPlan
  correlation: number
  persistence: number
  /** The features whose exponentials follow the predictors as further features. */
  exponentials: number[]
  screening?: { intercept: boolean }
}

export interface AutoregressionWorldPlan extends FittedPlan {
  kind: 'autoregression'
  /** The longest lag of any regime or candidate. */
  lags: number
  regimes: { from: number; coefficients: QuantityPlan }[]
  stationary: boolean
}

export interface RegimeWorldPlan extends Shape {
  kind: 'regimes'
  probability: number
  persistence: number
  correlation: number
  shockScale: number
  /** Two, each with the forecaster who sees it. */
  factors: { mean: number; scale: number; noiseScale: number; slope: number }[]
}

export type WorldPlan = ErrorWorldPlan | RegressionWorldPlan | AutoregressionWorldPlan | RegimeWorldPlan
