import type { CombiningEngine, Weighting } from '../engine/engine.js'
import type { Plan } from '../methods/catalogue.js'
import type { Panel } from '../panel/panel.js'

/** Is told the weights that stood behind the forecast of row `t`, for each row that has one. */
export type Watcher = (t: number, weighting: Weighting) => void

/** Fills `row` with NaN for the absent. False if it has no forecasts. */
export function unpackRow({ starts, forecasts, columns }: Panel, t: number, row: Float64Array): boolean {
  row.fill(NaN)
  for (let cell = starts[t]; cell < starts[t + 1]; cell++) {
    row[columns === null ? cell - starts[t] : columns[cell]] = forecasts[cell]
  }
  return starts[t + 1] > starts[t]
}

/** A backtest keeps only its latest weights, so this plays the same rows, on the same schedule, to a stream. */
export function replayWeights(
  engine: CombiningEngine,
  panel: Panel,
  plan: Plan,
  { delay, train = Infinity }: { delay: number; train?: number },
  watch: Watcher,
): void {
  const { actual, forecasters } = panel
  const stream = engine.stream(plan, forecasters.length)
  const row = new Float64Array(forecasters.length)
  for (let t = 0; t < actual.length; t++) {
    const known = t - delay
    if (known >= 0 && known < train && !Number.isNaN(actual[known]) && unpackRow(panel, known, row))
      stream.update(row, actual[known])
    if (unpackRow(panel, t, row)) watch(t, stream.explain(row))
  }
}
