// What both entry points export as it is.

export type { BestForecaster, CombineOptions, CombineResult, MethodResult } from './backtest/types.js'
export { BlendcastError, EngineError, InputError } from './errors.js'
export { clarkWest, type ClarkWestResult } from './evaluate/clark-west.js'
export type { Table } from './evaluate/columns.js'
export type {
  ConfidenceSet,
  ConfidenceSetOptions,
  ConfidenceSetResult,
  Membership,
} from './evaluate/confidence-set.js'
export { dieboldMariano } from './evaluate/diebold-mariano.js'
export type { DieboldMarianoOptions, DieboldMarianoResult } from './evaluate/diebold-mariano.js'
export { encompassing, encompassingAll } from './evaluate/encompassing.js'
export type {
  EncompassingAllOptions,
  EncompassingOptions,
  EncompassingResult,
} from './evaluate/encompassing.js'
export type { ErrorInterval } from './evaluate/error-intervals.js'
export type { HacOptions } from './evaluate/hac-regression.js'
export type { LossSpec } from './evaluate/loss.js'
export type { OracleOptions, Oracles, Regret } from './evaluate/oracles.js'
export { listMethods } from './methods/catalogue.js'
export type { MethodInfo, MethodName, MethodSpec, OptionInfo } from './methods/catalogue.js'
export type { PanelInput, Period, Value } from './panel/panel.js'
export type { Progress } from './progress.js'
export type { Combiner, CombinerOptions, ForecastRow, SavedCombiner } from './stream/combiner.js'
export type * from './simulate/result.js'
export type { SampleOptions, SampledPanel } from './simulate/sample.js'
export type {
  AutoregressionWorld,
  DistributionSpec,
  ErrorWorld,
  RegimeWorld,
  RegressionWorld,
  Scenario,
  World,
} from './simulate/scenario.js'
export { diversification, type Diversification } from './theory/diversification.js'
export type { Moments } from './theory/moments.js'
export { optimalWeights } from './theory/optimal-weights.js'
export type { OptimalWeights, OptimalWeightsOptions, Population } from './theory/optimal-weights.js'
export { regimeHedge, type RegimeHedge } from './theory/regime-hedge.js'
export type { RegimeModel } from './theory/regime-model.js'
export type { CovarianceEstimate } from './covariance.js'
export { estimateCovariance, type CovarianceOptions } from './evaluate/covariance.js'
