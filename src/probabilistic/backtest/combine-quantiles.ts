import { isMissing, isUsable } from '../../panel/values.js'
import { toArray } from '../../to-array.js'
import { check, checkKeys, quote, trueOrFalse } from '../../validate.js'
import { chooseMethods, type ChosenMethod } from '../catalogue.js'
import { checkLevels, checkQuantiles } from '../distributions/quantiles.js'
import {
  asDensities,
  emptyQuantiles,
  inputsOf,
  keepingQuantiles,
  readHistory,
  type DensityPanel,
  type QuantilePanel,
} from './panels.js'
import { runPoolRule } from './pool-rules.js'
import { isQuantilePlan, runQuantileRule, type Engines, type QuantileRun } from './quantile-rules.js'
import { scoreQuantiles } from './quantile-scores.js'
import { checkSharedLevels, historyWarnings, mendCrossings, type Places } from './screen.js'
import type { QuantileInput, QuantileOptions, QuantileResult } from './types.js'
import { namedWeights } from './weights.js'

export const QUANTILE_METHODS = ['online', 'mean', 'median']

interface QuantileSettings {
  methods: ChosenMethod[]
  exclude: unknown
  sortCrossing: boolean
  places: Places
}

/** Mends the panel in place, runs the methods in real time, and scores them and the models. */
export function combineQuantilePanel(
  engines: Engines,
  whole: QuantilePanel,
  settings: QuantileSettings,
): QuantileResult {
  const { levels, actual, models, values } = whole
  const count = levels.length
  const inputs = inputsOf(models, settings.exclude)
  const warnings = [
    ...mendCrossings(whole, settings.places, settings.sortCrossing),
    ...historyWarnings(whole),
  ]
  const panel = keepingQuantiles(whole, inputs)
  if (settings.methods.some(({ plan }) => isQuantilePlan(plan)))
    warnings.push(...checkSharedLevels(panel, settings.places.whole))

  let densities: DensityPanel | undefined
  const run = ({ label, plan }: ChosenMethod): QuantileRun => {
    if (isQuantilePlan(plan)) return runQuantileRule(engines, panel, plan)
    const pooled = runPoolRule(engines.kernels, (densities ??= asDensities(panel)), plan)
    warnings.push(...pooled.warnings.map((warning) => `${label}: ${warning}`))
    const quantiles = new Float64Array(actual.length * count).fill(NaN)
    pooled.pools.forEach(
      (pool, t) => pool && quantiles.set(levels.map((level) => pool.invert(level)).sort(), t * count),
    )
    return { quantiles, weights: pooled.weights }
  }

  const benchmark = runQuantileRule(engines, panel, { method: 'mean', weights: undefined }).quantiles
  const combinations = settings.methods.map((method) => {
    const { quantiles, weights } = run(method)
    return {
      method: method.label,
      kind: 'combination' as const,
      spec: method.plan,
      ...scoreQuantiles(engines.kernels, whole, quantiles, benchmark)[0],
      weights: namedWeights(panel.models, weights),
      quantiles: Array.from(actual, (_, t) => toArray(quantiles.subarray(t * count, (t + 1) * count))),
    }
  })
  const singles = scoreQuantiles(engines.kernels, whole, values, benchmark).map((scores, j) => ({
    method: models[j],
    kind: inputs.includes(j) ? ('model' as const) : ('excluded' as const),
    ...scores,
  }))
  return {
    levels: toArray(levels),
    actual: toArray(actual),
    results: [...combinations, ...singles],
    warnings,
  }
}

function packQuantiles(columns: ArrayLike<unknown>[], count: number, places: string[]): Float64Array {
  const values = emptyQuantiles(columns[0].length, columns.length, count, 'forecasts')
  columns.forEach((column, j) => {
    for (let t = 0; t < column.length; t++) {
      const row = column[t]
      const start = (t * columns.length + j) * count
      let l = 0
      // Full rows are copied without the cost of naming their place.
      if (Array.isArray(row) && row.length === count)
        for (; l < count && isUsable(row[l]); l++) values[start + l] = row[l]
      if (l < count && !isMissing(row))
        checkQuantiles(row, count, `${places[j]}[${t}]`, values.subarray(start))
    }
  })
  return values
}

export function readQuantileInput(data: unknown, options: unknown): [QuantilePanel, QuantileSettings] {
  const given = checkKeys(options, ['methods', 'delay', 'exclude', 'sortCrossing'], 'options')
  const input = checkKeys(data, ['levels', 'forecasts', 'actual', 'origins', 'known'], 'data', 'key')
  const methods = chooseMethods(given.methods ?? QUANTILE_METHODS)
  const levels = checkLevels(input.levels)
  const history = readHistory(input, given.delay)
  const columnPlaces = history.models.map((name) => `forecasts[${quote(name)}]`)
  const values = packQuantiles(history.columns, levels.length, columnPlaces)
  const panel = { ...history, levels, values }
  const settings: QuantileSettings = {
    methods,
    exclude: given.exclude,
    sortCrossing: check(trueOrFalse, given.sortCrossing ?? false, 'sortCrossing'),
    places: {
      whole: 'forecasts',
      of: (t, j, l) => `${columnPlaces[j]}[${t}][${l}]`,
      sortOption: 'sortCrossing: true',
    },
  }
  return [panel, settings]
}

export function bindCombineQuantiles(
  engines: Engines,
): (data: QuantileInput, options?: QuantileOptions) => QuantileResult {
  return (data, options = {}) => combineQuantilePanel(engines, ...readQuantileInput(data, options))
}
