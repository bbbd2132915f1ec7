import { combinePanel } from './backtest/combine.js'
import { toSettings } from './backtest/settings.js'
import type { CombineOptions, CombineResult } from './backtest/types.js'
import type { CombiningEngine, Engine } from './engine/engine.js'
import type { Table } from './evaluate/columns.js'
import {
  confidenceSetOn,
  type ConfidenceSetOptions,
  type ConfidenceSetResult,
} from './evaluate/confidence-set.js'
import type { MethodSpec } from './methods/catalogue.js'
import { toPanel } from './panel/from-input.js'
import { withSpace } from './panel/pack.js'
import type { PanelInput } from './panel/panel.js'
import type { SimulateOptions, SimulationResult } from './simulate/result.js'
import { samplePanelOn, type SampleOptions, type SampledPanel } from './simulate/sample.js'
import type { Scenario, World } from './simulate/scenario.js'
import { simulateOn } from './simulate/simulate.js'
import {
  createCombinerOn,
  restoreCombinerOn,
  type Combiner,
  type CombinerOptions,
} from './stream/combiner.js'

// Each function is bound to an engine on its own, so that a bundler keeps only those in use.

export function bindCombine(
  engine: CombiningEngine,
): (data: PanelInput, options?: CombineOptions) => CombineResult {
  return (data, options = {}) => {
    const settings = toSettings(options)
    return withSpace((space) => combinePanel(engine, toPanel(data, space), settings))
  }
}

export function bindCreateCombiner(
  engine: CombiningEngine,
): (method: MethodSpec | string, options: CombinerOptions) => Combiner {
  return (method, options) => createCombinerOn(engine, method, options)
}

export function bindRestoreCombiner(engine: CombiningEngine): (saved: unknown) => Combiner {
  return (saved) => restoreCombinerOn(engine, saved)
}

export function bindSimulate(
  engine: Engine,
): (scenario: Scenario, options?: SimulateOptions) => Promise<SimulationResult> {
  return (scenario, options = {}) => simulateOn(engine, scenario, options)
}

export function bindSamplePanel(engine: Engine): (world: World, options?: SampleOptions) => SampledPanel {
  return (world, options = {}) => samplePanelOn(engine, world, options)
}

export function bindModelConfidenceSet(
  engine: CombiningEngine,
): (losses: Table, options?: ConfidenceSetOptions) => ConfidenceSetResult {
  return (losses, options = {}) => confidenceSetOn(engine, losses, options)
}
