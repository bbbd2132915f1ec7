import type { Plan } from '../methods/catalogue.js'
import type { Panel } from '../panel/panel.js'
import type { StateTree } from './state.js'

export type EngineName = 'wasm' | 'reference'

export interface BacktestJob {
  readonly plans: readonly Plan[]
  /** Row t is forecast from the outcomes of rows up to t - delay. */
  readonly delay: number
  /** Only rows before this one are learned from. */
  readonly train: number
  /** Rows before this one are left out of every count and total. */
  readonly scoreFrom: number
}

export interface Weighting {
  /** One for each forecaster; 0 for the absent. */
  weights: number[]
  intercept: number
}

/**
 * The weights are for the last row that has forecasts: those behind its forecast if the panel
 * ends without an outcome, otherwise those that the next row would get with the same forecasts.
 */
export interface MethodRun extends Weighting {
  /** NaN for a row without forecasts. */
  forecast: number[]
  equalWeightRows: number
}

/** For each forecaster, over the scored rows that it answered. */
export interface ForecasterTotals {
  rows: ArrayLike<number>
  squaredError: ArrayLike<number>
  /** The same for the mean of each of those rows. */
  meanSquaredError: ArrayLike<number>
}

export interface BacktestRun {
  runs: MethodRun[]
  totals: ForecasterTotals
}

/** One method, fed row by row. A row has NaN for the absent, and at least one forecast. */
export interface Stream {
  predict(row: Float64Array): number
  update(row: Float64Array, actual: number): void
  explain(row: Float64Array): Weighting
  save(): StateTree
}

/** All that is computed twice. Inputs have been checked, except for saved state. */
export interface Engine {
  readonly name: EngineName
  backtest(panel: Panel, job: BacktestJob): BacktestRun
  stream(plan: Plan, width: number, saved?: StateTree): Stream
}
