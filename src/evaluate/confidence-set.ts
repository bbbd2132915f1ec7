import type { CombiningEngine } from '../engine/engine.js'
import { InputError } from '../errors.js'
import { check, checkKeys, plural, realNumber, wholeNumber } from '../validate.js'
import { sum } from './algebra.js'
import { completeRows, readTable } from './columns.js'
import { eliminationPValues } from './elimination.js'

const FEWEST_ROWS = 10
const MOST_MODELS = 1000
/** Additions: some tens of seconds. */
const MOST_WORK = 2e10
const MOST_CELLS = 50_000_000

export interface ConfidenceSetOptions {
  /** The chance that the set holds every best model. Default 0.9. */
  level?: number
  /** Default 1,000. */
  resamples?: number
  /** Default: the cube root of the number of rows, and at least twice the delay. */
  blockLength?: number
  /** Default 1. */
  seed?: number
}

export interface Membership {
  /** The model is in every set whose level is at least 1 - pValue. NaN when there are too few rows to tell. */
  pValue: number
  included: boolean
}

export interface ConfidenceSet extends Required<ConfidenceSetOptions> {
  /** The rows that were compared. */
  rows: number
  /** The names of those in the set. */
  members: string[]
}

export interface ConfidenceSetResult extends ConfidenceSet {
  /** In the order given, each with its mean loss. */
  models: (Membership & { name: string; loss: number })[]
}

export type ConfidenceSetSettings = Required<Omit<ConfidenceSetOptions, 'blockLength'>> & {
  blockLength: number | undefined
  /** What comes before an option's name in a message. */
  prefix: string
}

type ConfidenceSetPlan = Omit<ConfidenceSet, 'members'>

export function readConfidenceSetOptions(options: unknown, place: string): ConfidenceSetSettings {
  const given = checkKeys(options, ['level', 'resamples', 'blockLength', 'seed'], place)
  const prefix = place === 'options' ? '' : `${place}.`
  return {
    level: check(realNumber({ above: 0, below: 1 }), given.level ?? 0.9, `${prefix}level`),
    resamples: check(wholeNumber(100), given.resamples ?? 1000, `${prefix}resamples`),
    blockLength:
      given.blockLength === undefined
        ? undefined
        : check(wholeNumber(1), given.blockLength, `${prefix}blockLength`),
    seed: check(wholeNumber(0, Number.MAX_SAFE_INTEGER), given.seed ?? 1, `${prefix}seed`),
    prefix,
  }
}

/** Settles the block length, and refuses a job that is too large before any of it is done. */
export function planConfidenceSet(
  { prefix, ...settings }: ConfidenceSetSettings,
  rows: number,
  models: number,
  delay: number,
): ConfidenceSetPlan {
  const { resamples } = settings
  const blockLength = settings.blockLength ?? Math.max(Math.ceil(Math.cbrt(rows) - 1e-9), 2 * delay)
  const work = resamples * (models + 8) * (rows / blockLength + models)
  if (work > MOST_WORK || resamples * models > MOST_CELLS) {
    const problem = `${resamples} resamples of ${plural(models, 'model')} over ${plural(rows, 'row')} would take too long`
    throw new InputError(`${prefix}resamples`, problem, 'Use fewer, or a longer blockLength')
  }
  return { ...settings, blockLength, rows }
}

/** The Model Confidence Set of Hansen, Lunde and Nason (2011), from each model's losses. */
export function findConfidenceSet(
  engine: CombiningEngine,
  names: string[],
  losses: Float64Array[],
  plan: ConfidenceSetPlan,
): { set: ConfidenceSet; memberships: Membership[] } {
  const isTestable = plan.rows >= Math.max(FEWEST_ROWS, 2 * plan.blockLength)
  const pValues = isTestable ? eliminationPValues(engine, losses, plan) : losses.map(() => NaN)
  // The margin keeps a p-value of exactly 1 - level in the set, however that difference rounds.
  const memberships = pValues.map((pValue) => ({ pValue, included: !(pValue < 1 - plan.level - 1e-12) }))
  return { set: { ...plan, members: names.filter((_, k) => memberships[k].included) }, memberships }
}

export function confidenceSetOn(
  engine: CombiningEngine,
  table: unknown,
  options: unknown,
): ConfidenceSetResult {
  const settings = readConfidenceSetOptions(options, 'options')
  const columns = readTable(table, 'losses')
  if (columns.length > MOST_MODELS) {
    const problem = `has ${columns.length} models; the limit is ${MOST_MODELS}`
    throw new InputError('losses', problem, 'Give one row for each period, and one column for each model')
  }
  const names = columns.map(({ name }) => name)
  const losses = completeRows(columns)
  const plan = planConfidenceSet(settings, losses[0].length, names.length, 1)
  const { set, memberships } = findConfidenceSet(engine, names, losses, plan)
  return {
    ...set,
    models: names.map((name, k) => ({ name, loss: sum(losses[k]) / plan.rows, ...memberships[k] })),
  }
}
