// What both entry points export as it is.

export { BlendcastError, EngineError, InputError } from '../errors.js'
export type { ErrorInterval } from '../evaluate/error-intervals.js'
export type { Timing } from './backtest/schedule.js'
export type {
  Coverage,
  DistributionInput,
  DistributionResult,
  ProbabilisticOptions,
  QuantileInput,
  QuantileOptions,
  QuantileResult,
} from './backtest/types.js'
export { palmZellner, winkler, type PalmZellnerOptions, type WinklerOptions } from './bayes.js'
export { listProbabilisticMethods } from './catalogue.js'
export type { ProbabilisticMethodInfo, ProbabilisticMethodName, ProbabilisticSpec } from './catalogue.js'
export type { Distribution } from './distributions/distribution.js'
export { fromProbability } from './distributions/event.js'
export { fromHistogram, type Bin, type HistogramOptions } from './distributions/histogram.js'
export { normal } from './distributions/normal.js'
export { fromQuantiles } from './distributions/quantiles.js'
export { fromSamples } from './distributions/samples.js'
export { studentT } from './distributions/student.js'
export { extraneousForecasts, sufficiency } from './event-checks.js'
export type { ExtraneousResult, SufficiencyOptions, SufficiencyResult } from './event-checks.js'
export { combineIntervals, type Interval } from './intervals.js'
export { generalizedLinearPool, linearPool, logPool } from './pools.js'
export { predictionIntervals, type PredictionIntervalOptions } from './prediction-intervals.js'
export { brier, coverage, crps, logScore, pinball, pit, weightedIntervalScore } from './scores.js'
