import { combinePanel } from './backtest/combine.js'
import { toSettings } from './backtest/settings.js'
import type { CombineOptions, CombineResult } from './backtest/types.js'
import type { Engine } from './engine/engine.js'
import type { MethodSpec } from './methods/catalogue.js'
import { toPanel } from './panel/from-input.js'
import type { PanelInput } from './panel/panel.js'
import {
  createCombinerOn,
  restoreCombinerOn,
  type Combiner,
  type CombinerOptions,
} from './stream/combiner.js'

// Each function is bound to an engine on its own, so that a bundler keeps only those in use.

export function bindCombine(engine: Engine): (data: PanelInput, options?: CombineOptions) => CombineResult {
  return (data, options = {}) => {
    const settings = toSettings(options)
    return combinePanel(engine, toPanel(data), settings)
  }
}

export function bindCreateCombiner(
  engine: Engine,
): (method: MethodSpec | string, options: CombinerOptions) => Combiner {
  return (method, options) => createCombinerOn(engine, method, options)
}

export function bindRestoreCombiner(engine: Engine): (saved: unknown) => Combiner {
  return (saved) => restoreCombinerOn(engine, saved)
}
