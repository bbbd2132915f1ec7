import type { Sample } from '../../engine.js'
import type { Row } from '../parts/row.js'

/** Puts row t's forecasts, but not its outcome, in `row`. False if there are none. */
export function showRow(panel: Sample, row: Row, t: number): boolean {
  const { starts, columns, forecasts } = panel
  row.clear()
  for (let cell = starts[t]; cell < starts[t + 1]; cell++) {
    row.add(columns === null ? cell - starts[t] : columns[cell], forecasts[cell])
  }
  return row.count > 0
}
