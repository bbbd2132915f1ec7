import { InputError } from '../errors.js'
import { readIntervalLevels } from '../evaluate/error-intervals.js'
import type { Plan } from '../methods/catalogue.js'
import { resolveMethod } from '../methods/resolve.js'
import { check, checkItems, checkKeys, quote, wholeNumber } from '../validate.js'
import { readHorizon, readModels, readSeason } from './inputs.js'
import type { ForecastOptions } from './types.js'

export const FFORMA = 'fforma'
/** The first had the least error of these on M3; see docs/forecast.md. */
const DEFAULT_METHODS = ['inverse-mse', 'median', 'mean', 'trimmed', 'best']
const MOST_METHODS = 100
/** Without a season these repeat `naive` and `ar`, which would count twice. */
const ONLY_SEASONAL = ['seasonal-naive', 'stl-ar']
/** The longest step is scored this many times, unless that takes more than `MOST_ORIGINS`. */
const SPARE_ORIGINS = 24
const MOST_ORIGINS = 400

export interface ForecastSettings extends Pick<ForecastOptions, 'origins' | 'fformaModel' | 'onProgress'> {
  horizon: number
  season: number
  models: string[]
  /** FFORMA has no plan: it learns from other series, not from the panel. */
  methods: { label: string; plan?: Plan }[]
  usesFforma: boolean
  levels: number[]
}

export function toForecastSettings(options: unknown): ForecastSettings {
  const keys = ['horizon', 'season', 'models', 'methods', 'origins', 'levels', 'fformaModel', 'onProgress']
  const given = checkKeys(options, keys, 'options')
  const { fformaModel, onProgress } = given
  const season = readSeason(given.season)
  const methods = checkItems(given.methods ?? DEFAULT_METHODS, 'methods', 1, MOST_METHODS).map((spec) =>
    spec === FFORMA ? { label: FFORMA } : resolveMethod(spec),
  )
  const usesFforma = methods.some(({ label }) => label === FFORMA)
  if (fformaModel !== undefined && !usesFforma)
    throw new InputError('fformaModel', 'is used only by the method fforma', 'Add that method')
  if (onProgress !== undefined && typeof onProgress !== 'function')
    throw new InputError('onProgress', `must be a function, not ${quote(onProgress)}`)
  // FFORMA's weights were learned for the whole pool, twins included.
  const keepsTwins = given.models !== undefined || season > 1 || usesFforma
  return {
    horizon: readHorizon(given.horizon),
    season,
    models: readModels(given.models)
      .map(({ name }) => name)
      .filter((name) => keepsTwins || !ONLY_SEASONAL.includes(name)),
    methods,
    usesFforma,
    levels: readIntervalLevels(given.levels ?? []),
    origins: given.origins === undefined ? undefined : check(wholeNumber(0), given.origins, 'origins'),
    fformaModel,
    onProgress: onProgress as ForecastOptions['onProgress'],
  }
}

/** By default every fit sees half the series, and more than two cycles if that leaves any origin. */
export function originsFor(length: number, { origins, horizon, season }: ForecastSettings): number {
  if (origins !== undefined) return Math.min(origins, length - 1)
  const twoCycles = 2 * season + 1
  const leastSeen = Math.max(Math.ceil(length / 2), length > twoCycles ? twoCycles : 1)
  return Math.min(horizon + SPARE_ORIGINS, MOST_ORIGINS, length - leastSeen)
}
