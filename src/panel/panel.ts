export type Period = string | number

/** A number, or NaN, null or undefined for a missing one. */
export type Value = number | null | undefined

/** Forecasts and outcomes as callers give them, oldest first. */
export interface PanelInput {
  actual: ArrayLike<Value>
  /** One row for each period, or one named column for each forecaster. */
  forecasts: readonly ArrayLike<Value>[] | Readonly<Record<string, ArrayLike<Value>>>
  /** Names for the entries of a row. Default: f1, f2, ... */
  forecasters?: readonly string[]
  /** Labels for the rows. Default: 1, 2, ... */
  periods?: readonly Period[]
}

/** Checked data with only the forecasts that exist, row after row. There is at least one. */
export interface Panel {
  readonly forecasters: readonly string[]
  readonly periods: readonly Period[]
  /** NaN where the outcome is not known. */
  readonly actual: Float64Array
  /** Row t is `forecasts[starts[t]]` up to `forecasts[starts[t + 1]]`. */
  readonly starts: Int32Array
  readonly forecasts: Float64Array
  /** The forecaster behind each forecast; null when nobody is ever absent. */
  readonly columns: Int32Array | null
}
