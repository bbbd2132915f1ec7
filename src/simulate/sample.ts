import type { Engine } from '../engine/engine.js'
import { toArray } from '../to-array.js'
import { check, checkKeys, wholeNumber } from '../validate.js'
import { planWorld } from './plan-world.js'
import { seedRule } from './plan.js'

export interface SampleOptions {
  /** Default 1, as in a scenario. */
  seed?: number
  /** Counted from 0, which is the default. */
  draw?: number
  repeat?: number
}

/** In the form that `combine` takes, with NaN for the absent. */
export interface SampledPanel {
  actual: number[]
  forecasts: number[][]
}

export function samplePanelOn(engine: Engine, given: unknown, options: unknown): SampledPanel {
  const { seed = 1, draw = 0, repeat = 0 } = checkKeys(options, ['seed', 'draw', 'repeat'], 'options')
  const world = planWorld(given)
  const { actual, starts, forecasts, columns } = engine.sample({
    world,
    seed: check(seedRule, seed, 'seed'),
    draw: check(wholeNumber(0), draw, 'draw'),
    repeat: check(wholeNumber(0), repeat, 'repeat'),
  })
  const rowAt = (t: number): number[] => {
    const row = new Array<number>(world.forecasters).fill(NaN)
    for (let cell = starts[t]; cell < starts[t + 1]; cell++)
      row[columns?.[cell] ?? cell - starts[t]] = forecasts[cell]
    return row
  }
  return { actual: toArray(actual), forecasts: Array.from(actual, (_, t) => rowAt(t)) }
}
