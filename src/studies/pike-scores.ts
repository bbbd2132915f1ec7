import { combinePanel } from '../backtest/combine.js'
import { toSettings } from '../backtest/settings.js'
import type { Engine } from '../engine/engine.js'
import type { MethodSpec } from '../methods/catalogue.js'
import { toPanel } from '../panel/from-input.js'
import type { PanelInput } from '../panel/panel.js'
import type { Cell, Series } from './study.js'
import { mseRatio, withStandardError } from './surveys-ratio.js'

export type Specs = Readonly<Record<string, MethodSpec | string>>

/** Forecasts by the name of what made them. */
export type Forecasts = Record<string, number[]>

/** Section 2, for a seed. */
export function learnedSpecs(seed: number): Specs {
  return {
    lasso: 'lasso',
    pelasso: 'pelasso',
    forest: `forest:seed=${seed}`,
    boosted: `boosted:seed=${seed}`,
  }
}

export const SIMPLE_SPECS: Specs = {
  median: 'median',
  N1: 'top:count=1',
  N2: 'top:count=2',
  N3: 'top:count=3',
  N4: 'top:count=4',
}

export function combined(
  engine: Engine,
  panel: PanelInput,
  specs: Specs,
  timing: { delay: number; train?: number },
): Forecasts {
  const { results } = combinePanel(
    engine,
    toPanel(panel),
    toSettings({ methods: Object.values(specs), ...timing }),
  )
  return Object.fromEntries(Object.keys(specs).map((name, k) => [name, results[k].forecast]))
}

/** Over the rows where both have an error. `overlap` is how many rows apart errors may be correlated. */
export function relativeRmse(
  errors: number[],
  benchmarkErrors: number[],
  overlap: number,
): Pick<Cell, 'value' | 'standardError'> {
  const shared = (own: number[]): number[] =>
    own.map((error, t) => (Number.isNaN(errors[t] + benchmarkErrors[t]) ? NaN : error))
  const { value, standardError } = withStandardError(
    mseRatio(shared(errors), shared(benchmarkErrors)),
    overlap,
  )
  return { value: Math.sqrt(value), standardError: standardError / (2 * Math.sqrt(value)) }
}

/** The outcomes and each combination's forecasts from a row on, as in Figures 1 and 2. */
export function curvesOf(
  keys: Record<string, string | number>,
  actual: number[],
  forecasts: Forecasts,
  from: number,
): Series[] {
  return Object.entries({ outcome: actual, ...forecasts }).map(([method, values]) => ({
    ...keys,
    method,
    values: values.slice(from),
  }))
}
