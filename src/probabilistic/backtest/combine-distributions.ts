import { InputError } from '../../errors.js'
import { sum } from '../../evaluate/algebra.js'
import { relativeTo } from '../../evaluate/scores.js'
import { isMissing } from '../../panel/values.js'
import { toArray } from '../../to-array.js'
import { checkKeys, plural, quote } from '../../validate.js'
import { chooseMethods, type ChosenMethod } from '../catalogue.js'
import { checkDistribution, type BaseDistribution } from '../distributions/distribution.js'
import { interpolate } from '../distributions/quantiles.js'
import { checkOneKind } from '../pools.js'
import { checkEventOutcome, crps } from '../scores.js'
import {
  PERCENTILES,
  asQuantiles,
  inputsOf,
  keepingDensities,
  readHistory,
  type DensityPanel,
  type QuantilePanel,
} from './panels.js'
import { runPoolRule } from './pool-rules.js'
import { isQuantilePlan, runQuantileRule, type Engines } from './quantile-rules.js'
import { historyWarnings } from './screen.js'
import type {
  DistributionInput,
  DistributionResult,
  DistributionScores,
  ProbabilisticOptions,
} from './types.js'
import { namedWeights } from './weights.js'

export const POOL_METHODS = ['log-score', 'linear-pool', 'bma']
const COVERAGE_LEVELS = [50, 80, 95]

type Forecasts = (BaseDistribution | undefined)[]

export function lossesOf(forecasts: Forecasts, actual: Float64Array): number[] {
  return forecasts.map((forecast, t) =>
    forecast && !Number.isNaN(actual[t]) ? crps(forecast, actual[t]) : NaN,
  )
}

function score(
  forecasts: Forecasts,
  actual: Float64Array,
  benchmark: number[],
): Omit<DistributionScores, 'method' | 'kind'> {
  const losses = lossesOf(forecasts, actual)
  const pit = forecasts.map((forecast, t) =>
    Number.isNaN(losses[t]) ? NaN : (forecast?.cdf(actual[t]) ?? NaN),
  )
  const rows = forecasts.flatMap((forecast, t) =>
    forecast && !Number.isNaN(losses[t]) ? { forecast, outcome: actual[t], t } : [],
  )
  const shared = rows.filter(({ t }) => !Number.isNaN(benchmark[t]))
  const totalOf = (values: number[]): number => sum(shared.map(({ t }) => values[t]))
  const logs = rows.map(({ forecast, outcome }) => forecast.logDensity(outcome))
  const finite = logs.filter(Number.isFinite)
  const shareInside = (tail: number): number =>
    rows.filter(
      ({ forecast, outcome, t }) =>
        pit[t] >= tail && (pit[t] <= 1 - tail || outcome <= forecast.invert(1 - tail)),
    ).length / rows.length
  return {
    rows: rows.length,
    crps: sum(rows.map(({ t }) => losses[t])) / rows.length,
    relativeCrps: shared.length === 0 ? NaN : relativeTo(totalOf(benchmark), totalOf(losses)),
    logScore: sum(finite) / finite.length,
    ruledOutRows: logs.filter((log) => log === -Infinity).length,
    coverage: COVERAGE_LEVELS.map((level) => ({ level, coverage: shareInside((100 - level) / 200) })),
    pit,
  }
}

/** Runs the methods in real time, and scores them and the models. */
export function combineDensityPanel(
  engines: Engines,
  whole: DensityPanel,
  methods: ChosenMethod[],
  exclude: unknown,
): DistributionResult {
  const { models, actual } = whole
  const inputs = inputsOf(models, exclude)
  const panel = keepingDensities(whole, inputs)
  const warnings = historyWarnings(whole)

  let percentiles: QuantilePanel | undefined
  const run = ({ label, plan }: ChosenMethod): { pools: Forecasts; weights?: number[] } => {
    if (!isQuantilePlan(plan)) {
      const pooled = runPoolRule(engines.kernels, panel, plan)
      warnings.push(...pooled.warnings.map((warning) => `${label}: ${warning}`))
      return pooled
    }
    const { levels } = (percentiles ??= asQuantiles(panel, PERCENTILES))
    const { quantiles, weights } = runQuantileRule(engines, percentiles, plan)
    const pools = Array.from(actual, (_, t) =>
      interpolate(levels, quantiles.subarray(t * levels.length, (t + 1) * levels.length)),
    )
    return { pools, weights }
  }

  const benchmark = lossesOf(
    runPoolRule(engines.kernels, panel, { method: 'linear-pool', weights: undefined }).pools,
    actual,
  )
  const combinations = methods.map((method) => {
    const { pools, weights } = run(method)
    return {
      method: method.label,
      kind: 'combination' as const,
      spec: method.plan,
      ...score(pools, actual, benchmark),
      weights: namedWeights(panel.models, weights),
      forecast: pools.map((pool) => pool ?? null),
    }
  })
  const singles = models.map((method, j) => ({
    method,
    kind: inputs.includes(j) ? ('model' as const) : ('excluded' as const),
    ...score(
      whole.forecasts.map((row) => row[j]),
      actual,
      benchmark,
    ),
  }))
  return { actual: toArray(actual), results: [...combinations, ...singles], warnings }
}

function checkEvents(actual: Float64Array, methods: ChosenMethod[]): void {
  actual.forEach((outcome, t) => Number.isNaN(outcome) || checkEventOutcome(outcome, `actual[${t}]`))
  const unfit = methods.find(({ plan }) => isQuantilePlan(plan))
  if (unfit === undefined) return
  const problem = 'combines quantiles, which say nothing useful of an event'
  throw new InputError(`method ${quote(unfit.label)}`, problem, 'Use linear-pool, log-pool, bma or log-score')
}

export function combineDistributionInput(
  engines: Engines,
  data: unknown,
  options: unknown,
): { panel: DensityPanel; result: DistributionResult } {
  const given = checkKeys(options, ['methods', 'delay', 'exclude'], 'options')
  const methods = chooseMethods(given.methods ?? POOL_METHODS)
  const { columns, ...history } = readHistory(
    checkKeys(data, ['forecasts', 'actual', 'origins', 'known'], 'data', 'key'),
    given.delay,
  )
  const columnPlaces = history.models.map((name) => `forecasts[${quote(name)}]`)
  const forecasts = Array.from(history.actual, (_, t) =>
    columns.map((column, j) =>
      isMissing(column[t]) ? undefined : checkDistribution(column[t], `${columnPlaces[j]}[${t}]`),
    ),
  )
  const all = forecasts.flat().filter((forecast) => forecast !== undefined)
  checkOneKind(all)
  if (all[0]?.isEvent) checkEvents(history.actual, methods)
  const panel = { ...history, forecasts }
  const result = combineDensityPanel(engines, panel, methods, given.exclude)
  const mended = all.filter(({ warnings }) => warnings.length > 0).length
  if (mended > 0)
    result.warnings.unshift(
      `The input of ${plural(mended, 'forecast')} was mended; each one's warnings say how.`,
    )
  return { panel, result }
}

export function bindCombineDistributions(
  engines: Engines,
): (data: DistributionInput, options?: ProbabilisticOptions) => DistributionResult {
  return (data, options = {}) => combineDistributionInput(engines, data, options).result
}
