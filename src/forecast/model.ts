import type { ModelKernels } from '../engine/reference/models/index.js'

export interface Fitted {
  /** What was chosen, such as `ETS(M,Ad,M)`. */
  readonly summary: string
  forecast(horizon: number): Float64Array
  /** For `Model.fit` on a longer stretch of the same series, to start from. */
  readonly warmStart?: unknown
}

/** One member of the pool. Its search is written once, here in TypeScript, over either engine's kernels. */
export interface Model {
  readonly name: string
  readonly description: string
  /**
   * The series is finite, without gaps, and has at least one value; `season` is 1 for none.
   * Throws an InputError that says why, if the model cannot be fitted to it.
   */
  fit(kernels: ModelKernels, series: Float64Array, season: number, warmStart?: unknown): Fitted
}
