import type { CombiningEngine } from '../../engine/engine.js'
import { sortGiven, type ProbabilisticKernels } from '../../engine/reference/probabilistic/index.js'
import { sum } from '../../evaluate/algebra.js'
import { createCombinerOn } from '../../stream/combiner.js'
import type { Plan } from '../catalogue.js'
import type { QuantilePanel } from './panels.js'
import { learningOnly, packSchedule, type Round } from './schedule.js'
import { fixedWeights, meanWeights, normalised } from './weights.js'

export interface Engines {
  core: CombiningEngine
  kernels: ProbabilisticKernels
}

type QuantilePlan = Plan<'online' | 'mean' | 'median' | 'regression'>

export interface QuantileRun {
  /** Rows × levels. */
  quantiles: Float64Array
  /** Those of the latest round, averaged over the levels. */
  weights?: number[]
}

export function isQuantilePlan(plan: Plan): plan is QuantilePlan {
  return ['online', 'mean', 'median', 'regression'].includes(plan.method)
}

export function runQuantileRule(engines: Engines, panel: QuantilePanel, plan: QuantilePlan): QuantileRun {
  if (plan.method === 'online') return online(engines.kernels, panel, plan)
  if (plan.method === 'regression') return regression(engines.core, panel, plan)
  if (plan.method === 'median') return { quantiles: levelByLevel(panel, median) }
  const weights = fixedWeights(plan.weights, panel.models)
  return {
    quantiles: engines.kernels.meanQuantiles(panel.values, Float64Array.from(weights), panel.levels.length),
    weights: latestWeights(panel, (present) =>
      normalised(present.map((isPresent, j) => isPresent * weights[j])),
    ),
  }
}

function readLevel({ values, levels }: QuantilePanel, t: number, l: number, out: Float64Array): Float64Array {
  for (let j = 0; j < out.length; j++) out[j] = values[(t * out.length + j) * levels.length + l]
  return out
}

function median(forecasts: Float64Array): number {
  // NaN sorts last.
  const n = forecasts.sort().findLastIndex((value) => !Number.isNaN(value)) + 1
  return n === 0 ? NaN : (forecasts[(n - 1) >> 1] + forecasts[n >> 1]) / 2
}

/** Levels combined apart can cross. Sorting them never raises the pinball loss. */
function levelByLevel(
  panel: QuantilePanel,
  combine: (forecasts: Float64Array, l: number) => number,
  learn?: (rows: number[]) => void,
): Float64Array {
  const count = panel.levels.length
  const quantiles = new Float64Array(panel.actual.length * count)
  const forecasts = new Float64Array(panel.models.length)
  for (const round of panel.rounds) {
    learn?.(round.learn)
    for (const t of round.forecast) {
      for (let l = 0; l < count; l++) quantiles[t * count + l] = combine(readLevel(panel, t, l, forecasts), l)
      sortGiven(quantiles.subarray(t * count, (t + 1) * count))
    }
  }
  return quantiles
}

/** `weigh` is given 1 for each model that has the level in the latest round, and 0 for the others. */
function latestWeights(panel: QuantilePanel, weigh: (present: number[], l: number) => number[]): number[] {
  const { models, levels, values, rounds } = panel
  const { forecast } = rounds[rounds.length - 1]
  const sets = Array.from(levels, (_, l) => {
    const present = models.map((_, j) =>
      Number(forecast.some((t) => !Number.isNaN(values[(t * models.length + j) * levels.length + l]))),
    )
    return present.includes(1) ? weigh(present, l) : [NaN]
  })
  return meanWeights(sets, models.length)
}

/** A row with no outcome or no forecast must not count as a round. */
function learnable({ rounds, actual, values }: QuantilePanel): Round[] {
  const size = values.length / actual.length
  return learningOnly(rounds, (t) => {
    if (Number.isNaN(actual[t])) return false
    for (let at = t * size; at < (t + 1) * size; at++) if (!Number.isNaN(values[at])) return true
    return false
  })
}

function online(kernels: ProbabilisticKernels, panel: QuantilePanel, plan: Plan<'online'>): QuantileRun {
  const { values, actual, levels, models } = panel
  const schedule = packSchedule(learnable(panel))
  const result = kernels.learnQuantiles(
    values,
    actual,
    levels,
    schedule,
    models.length,
    plan.by === 'all',
    plan.gradient,
    plan.discount,
  )
  const weightAt = (expert: number, l: number): number => result[(actual.length + expert) * levels.length + l]
  return {
    quantiles: result.subarray(0, actual.length * levels.length),
    weights: latestWeights(panel, (present, l) => {
      const throughMean = weightAt(models.length, l) / sum(present)
      return normalised(present.map((isPresent, j) => isPresent * (weightAt(j, l) + throughMean)))
    }),
  }
}

function regression(core: CombiningEngine, panel: QuantilePanel, plan: Plan<'regression'>): QuantileRun {
  const { levels, models, actual } = panel
  const fits = Array.from(levels, (tau) =>
    createCombinerOn(core, { ...plan, method: 'lad', tau }, { forecasters: models.length }),
  )
  const row = new Float64Array(models.length)
  const learn = (rows: number[]): void => {
    for (const t of rows) fits.forEach((fit, l) => fit.update(readLevel(panel, t, l, row), actual[t]))
  }
  return {
    quantiles: levelByLevel(panel, (forecasts, l) => fits[l].predict(forecasts), learn),
    weights: latestWeights(panel, (present, l) =>
      fits[l].weights(present.map((isPresent) => (isPresent ? 0 : NaN))),
    ),
  }
}
