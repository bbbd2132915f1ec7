// What both entry points export as it is.

export type { BestForecaster, CombineOptions, CombineResult, MethodResult } from './backtest/types.js'
export { BlendcastError, EngineError, InputError } from './errors.js'
export { dieboldMariano } from './evaluate/diebold-mariano.js'
export type { DieboldMarianoOptions, DieboldMarianoResult } from './evaluate/diebold-mariano.js'
export { listMethods } from './methods/catalogue.js'
export type { MethodInfo, MethodName, MethodSpec, OptionInfo } from './methods/catalogue.js'
export type { PanelInput, Period, Value } from './panel/panel.js'
export type { Combiner, CombinerOptions, ForecastRow, SavedCombiner } from './stream/combiner.js'
export type * from './simulate/result.js'
export type { SampleOptions, SampledPanel } from './simulate/sample.js'
export type {
  AutoregressionWorld,
  Distribution,
  ErrorWorld,
  RegressionWorld,
  Scenario,
  World,
} from './simulate/scenario.js'
