import type { Plan } from '../methods/catalogue.js'
import type { Panel } from '../panel/panel.js'
import type { StateTree } from './state.js'
import type { WorldPlan } from './world-plan.js'

export type EngineName = 'wasm' | 'reference'

export type Precision = 'double' | 'single'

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
  /** For a stack, the weight of each of its methods in that row; otherwise empty. */
  blend: number[]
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

/** Plain data, so that it can be sent to a worker. Replication n is repeat n % repeats of draw ⌊n / repeats⌋. */
export interface SimulationJob {
  readonly world: WorldPlan
  readonly plans: readonly Plan[]
  readonly delay: number
  readonly seed: number
  /** How far the fast path may round. The reference always works in double precision. */
  readonly precision: Precision
  readonly repeats: number
  /** How many consecutive replications make one independent observation. */
  readonly clusterSize: number
  /** Stretches of periods to score, `to` excluded. The first decides who wins a replication. */
  readonly spans: readonly { from: number; to: number }[]
  /** Positions in `plans` to compare period by period. */
  readonly pairs: readonly { method: number; rival: number }[]
}

export interface Block {
  readonly first: number
  readonly count: number
}

/** Sums over a block's replications, row-major. A tie is half a win. */
export interface BlockTotals {
  /** [cluster the block touches][span][method]: squared errors. */
  clusterLosses: Float64Array
  /** [method][period] */
  errors: Float64Array
  squaredErrors: Float64Array
  /** [method][rival], for rivals after the method: replications where it had the smaller loss. */
  wins: Float64Array
  /** [pair][period]: the same for single errors. */
  pairWins: Float64Array
}

export function clustersIn({ clusterSize }: SimulationJob, { first, count }: Block): number {
  return Math.floor((first + count - 1) / clusterSize) - Math.floor(first / clusterSize) + 1
}

export interface SampleJob {
  readonly world: WorldPlan
  readonly seed: number
  readonly draw: number
  readonly repeat: number
}

export type Sample = Pick<Panel, 'actual' | 'starts' | 'forecasts' | 'columns'>

/** Resamples of a row-major table, each made of blocks of consecutive rows that may wrap round its end. */
export interface BootstrapJob {
  readonly rows: number
  readonly width: number
  /** At most `rows`. */
  readonly blockLength: number
  readonly resamples: number
  readonly seed: number
}

/** The part of an engine that works on users' data. */
export interface CombiningEngine {
  readonly name: EngineName
  backtest(panel: Panel, job: BacktestJob): BacktestRun
  stream(plan: Plan, width: number, saved?: StateTree): Stream
  /** [column][resample]: the means. */
  bootstrap(table: Float64Array, job: BootstrapJob): Float64Array
}

/** All that is computed twice. Inputs have been checked, except for saved state. */
export interface Engine extends CombiningEngine {
  simulate(job: SimulationJob, block: Block): Promise<BlockTotals>
  sample(job: SampleJob): Sample
}
