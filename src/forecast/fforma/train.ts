import type { ModelKernels } from '../../engine/reference/models/index.js'
import { InputError } from '../../errors.js'
import type { Value } from '../../panel/panel.js'
import { checkList, toNumbers } from '../../panel/values.js'
import { progressOf, type Progress } from '../../progress.js'
import { check, checkKeys, plural, quote, realNumber, wholeNumber } from '../../validate.js'
import { attempt } from '../attempt.js'
import { historyOf } from '../gaps.js'
import { readHorizon, readModels, readSeason } from '../inputs.js'
import type { Model } from '../model.js'
import type { PoolOptions } from '../pool.js'
import { DEFAULT_BOOSTING, boostTrees, type Boosting } from './boost.js'
import { seriesFeatures } from './features/index.js'
import { examplesOf, type Trial } from './losses.js'
import { DEEPEST_TREE, FORMAT, MOST_TREES, VERSION, type FformaModel } from './model-file.js'

export interface FformaOptions extends PoolOptions {
  /** How many trees. Default 100. */
  rounds?: number
  /** The most splits on the way to a leaf. Default 4. */
  depth?: number
  /** The share of each Newton step that is taken. Default 0.5. */
  learningRate?: number
  /** For the draws of series and features. Default 1. */
  seed?: number
  /** Called after the pool is fitted to each series, which is most of the work. */
  onProgress?: (progress: Progress) => void
}

export interface FformaTraining {
  /** `JSON.stringify` makes it a model file. */
  model: FformaModel
  warnings: string[]
}

const FEWEST_PAST_VALUES = 3
/** With fewer, a tree has too few series to split. */
const FEWEST_SERIES = 25

function readBoosting(given: Record<string, unknown>): Boosting {
  const { rounds, depth, learningRate, seed } = DEFAULT_BOOSTING
  return {
    rounds: check(wholeNumber(1, MOST_TREES), given.rounds ?? rounds, 'rounds'),
    depth: check(wholeNumber(1, DEEPEST_TREE), given.depth ?? depth, 'depth'),
    learningRate: check(realNumber({ above: 0, max: 1 }), given.learningRate ?? learningRate, 'learningRate'),
    seed: check(wholeNumber(0), given.seed ?? seed, 'seed'),
  }
}

/** Holds out the last `horizon` periods up to the last known value. Undefined if too little is left to learn from. */
function trialOf(
  kernels: ModelKernels,
  models: readonly Model[],
  series: Float64Array,
  task: { season: number; horizon: number },
): Trial | undefined {
  const { season, horizon } = task
  const cut = Math.max(0, series.findLastIndex((value) => !Number.isNaN(value)) + 1 - horizon)
  // Gaps are filled from the past alone, and a missing outcome is not scored.
  const history = historyOf(series.subarray(0, cut), season)
  if (history.values.length < FEWEST_PAST_VALUES) return undefined
  const whereKnown = (values: Float64Array): Float64Array =>
    values.filter((_, h) => !Number.isNaN(series[cut + h]))
  const forecasts = models.map((model) => {
    const outcome = attempt(kernels, model, history, task)
    return 'forecast' in outcome ? whereKnown(outcome.forecast) : undefined
  })
  if (forecasts.every((forecast) => forecast === undefined)) return undefined
  const past = history.values
  return {
    features: seriesFeatures(kernels, past, season),
    season,
    past,
    future: whereKnown(series.subarray(cut, cut + horizon)),
    forecasts,
  }
}

export function modelFromTrials(
  kernels: ModelKernels,
  models: readonly string[],
  trials: readonly Trial[],
  boosting: Boosting = DEFAULT_BOOSTING,
): FformaModel {
  const trees = boostTrees(kernels, examplesOf(trials), boosting)
  return { format: FORMAT, version: VERSION, series: trials.length, models, trees }
}

/** Learns which models suit which series, from how the pool forecasts the end of each series from the rest. */
export function trainFforma(
  kernels: ModelKernels,
  collection: readonly ArrayLike<Value>[],
  options: FformaOptions,
): FformaTraining {
  const given = checkKeys(
    options,
    ['horizon', 'season', 'models', 'onProgress', ...Object.keys(DEFAULT_BOOSTING)],
    'options',
  )
  const task = { horizon: readHorizon(given.horizon), season: readSeason(given.season) }
  const [pool, boosting] = [readModels(given.models), readBoosting(given)]
  if (given.onProgress !== undefined && typeof given.onProgress !== 'function')
    throw new InputError('onProgress', `must be a function, not ${quote(given.onProgress)}`)
  const all = Array.from(checkList(collection, 'collection'), (series, i) =>
    toNumbers(checkList(series, `collection[${i}]`), `collection[${i}]`),
  )
  const trials = all.flatMap((series, i) => {
    const trial = trialOf(kernels, pool, series, task)
    options.onProgress?.(progressOf(i + 1, all.length))
    return trial ?? []
  })
  const needed = plural(task.horizon + FEWEST_PAST_VALUES, 'value')
  if (trials.length === 0)
    throw new InputError(
      'collection',
      'has no series that the models can learn from',
      `Give series of at least ${needed}, or a shorter horizon`,
    )
  // A model that never had a loss would keep the score it started with, and could outweigh the rest.
  const isFitted = pool.map((_, m) => trials.some(({ forecasts }) => forecasts[m] !== undefined))
  const fitted = <Item>(items: readonly Item[]): Item[] => items.filter((_, m) => isFitted[m])
  const warnings = pool
    .filter((_, m) => !isFitted[m])
    .map(({ name }) => `${name} was dropped: it could be fitted to no series.`)
  if (trials.length < all.length)
    warnings.push(
      `Left out ${all.length - trials.length} of ${all.length} series as too short: each needs at least ${needed}.`,
    )
  if (trials.length < FEWEST_SERIES)
    warnings.push(
      `With fewer than ${FEWEST_SERIES} series the trees cannot split, so every series will get the same weights.`,
    )
  const names = fitted(pool).map(({ name }) => name)
  const kept = trials.map((trial) => ({ ...trial, forecasts: fitted(trial.forecasts) }))
  return { model: modelFromTrials(kernels, names, kept, boosting), warnings }
}
