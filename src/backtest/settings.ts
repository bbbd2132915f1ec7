import { InputError } from '../errors.js'
import { readConfidenceSetOptions, type ConfidenceSetSettings } from '../evaluate/confidence-set.js'
import { readIntervalLevels } from '../evaluate/error-intervals.js'
import { resolveLoss, type LossSpec } from '../evaluate/loss.js'
import { readOracleOptions, type OracleOptions } from '../evaluate/oracles.js'
import { resolveMethods, type ResolvedMethod } from '../methods/resolve.js'
import { check, checkKeys, isRecord, quote, wholeNumber } from '../validate.js'

const DEFAULT_METHODS = [
  'auto',
  'mean',
  'median',
  'trimmed',
  'best',
  'inverse-mse',
  'after',
  'sancetta',
  'ols',
  'ols:constraint=convex,intercept=false',
]

export const COMBINE_OPTIONS = [
  'methods',
  'delay',
  'burnIn',
  'train',
  'season',
  'loss',
  'levels',
  'confidenceSet',
  'oracles',
]

/** Checked options, which may serve many panels. */
export interface Settings {
  methods: ResolvedMethod[]
  delay: number
  burnIn: number
  train: number | undefined
  season: number
  loss: LossSpec
  levels: number[]
  confidenceSet: ConfidenceSetSettings | undefined
  oracles: Required<OracleOptions> | undefined
}

export function toSettings(options: unknown): Settings {
  const given = checkKeys(options, COMBINE_OPTIONS, 'options')
  return {
    methods: resolveMethods(given.methods ?? DEFAULT_METHODS),
    delay: check(wholeNumber(1), given.delay ?? 1, 'delay'),
    burnIn: check(wholeNumber(0), given.burnIn ?? 0, 'burnIn'),
    train: given.train === undefined ? undefined : check(wholeNumber(1), given.train, 'train'),
    season: check(wholeNumber(1), given.season ?? 1, 'season'),
    loss: given.loss === undefined ? { loss: 'squared' } : resolveLoss(given.loss),
    levels: readIntervalLevels(given.levels ?? []),
    confidenceSet: optIn(given.confidenceSet, 'confidenceSet', readConfidenceSetOptions),
    oracles: optIn(given.oracles, 'oracles', readOracleOptions),
  }
}

/** A part that is off unless given as true, or as its own options. */
function optIn<Read>(
  given: unknown,
  place: string,
  read: (options: unknown, place: string) => Read,
): Read | undefined {
  if (given === undefined || given === false) return undefined
  if (given === true || isRecord(given)) return read(given === true ? {} : given, place)
  throw new InputError(place, `must be true, false or an object of options, not ${quote(given)}`)
}
