import type { Sample } from '../../engine.js'
import type { WorldPlan } from '../../world-plan.js'
import type { Random } from '../random/random.js'

/** One draw of a world's parameters. Each call is a repeat, which overwrites the panel. */
export type Generator = (panel: Canvas, random: Random) => void

export type Canvas = Sample & { columns: Int32Array }

/** A panel with everyone present. */
export function blankPanel({ periods, forecasters }: WorldPlan): Canvas {
  return {
    actual: new Float64Array(periods),
    starts: new Int32Array(periods + 1).map((_, t) => t * forecasters),
    forecasts: new Float64Array(periods * forecasters),
    columns: new Int32Array(periods * forecasters).map((_, cell) => cell % forecasters),
  }
}
