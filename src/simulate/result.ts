import type { Precision } from '../engine/engine.js'
import type { MethodSpec } from '../methods/catalogue.js'
import type { Progress } from '../progress.js'

/** Standard errors are NaN with a single replication. */
export interface SimulatedScores {
  mse: number
  mseStandardError: number
  /** Over the mean's MSE on the same random numbers. */
  relativeMse: number
  relativeMseStandardError: number
}

export interface SimulatedMethod extends SimulatedScores {
  /** The spec as typed. */
  method: string
  /** With its defaults and any swept options written out. */
  spec: MethodSpec
  spans: Record<string, SimulatedScores>
  /** For each period, over the replications. */
  meanError: number[]
  rmse: number[]
}

/** One combination of the swept values. In every win rate, a tie is half a win. */
export interface SimulationCase {
  parameters: Record<string, unknown>
  results: SimulatedMethod[]
  /** [i][j] is the share of replications where method i had a lower MSE than method j. */
  winRates: number[][]
  /** For each period, the share of replications where `method` had the smaller error. */
  pairs: { method: string; rival: string; winRate: number[] }[]
}

export interface SimulationResult {
  seed: number
  precision: Precision
  draws: number
  repeats: number
  /** A single case when nothing is swept. */
  cases: SimulationCase[]
}

export interface SimulateOptions {
  /** Default: one for each core, unless the job is small. The results do not depend on it. */
  threads?: number
  /** Stops the run, which then rejects with the signal's reason. */
  signal?: AbortSignal
  onProgress?: (progress: Progress) => void
  /** Is given a text to store: at the start, now and then, and when the run ends or is stopped. The run waits for a promise. */
  onCheckpoint?: (checkpoint: string) => unknown
  /** A text from `onCheckpoint`, to go on from. The results are those of an unbroken run. */
  resume?: string
}
