import { InputError } from '../../errors.js'
import {
  check,
  checkItems,
  checkKeys,
  isRecord,
  quote,
  realNumber,
  suggest,
  wholeNumber,
} from '../../validate.js'
import { MODELS } from '../models/index.js'
import { FEATURE_NAMES } from './features/index.js'
import type { FformaTree } from './trees.js'

export const FORMAT = 'blendcast-fforma'
export const VERSION = 1
export const MOST_TREES = 10_000
export const DEEPEST_TREE = 12

/** A trained FFORMA model. It is plain JSON, and is its own file. */
export interface FformaModel {
  readonly format: typeof FORMAT
  readonly version: typeof VERSION
  /** How many series it learned from. */
  readonly series: number
  /** The members of the pool, in the order of each leaf. */
  readonly models: readonly string[]
  readonly trees: readonly FformaTree[]
}

const NUMBER = realNumber()

function checkName(name: unknown, known: readonly string[], noun: string, place: string): string {
  if (typeof name === 'string' && known.includes(name)) return name
  const near = typeof name === 'string' ? suggest(name, known) : undefined
  throw new InputError(place, `unknown ${noun} ${quote(name)}`, near ?? 'Train the model again')
}

function checkTree(node: unknown, models: number, depth: number, place: string): FformaTree {
  if (Array.isArray(node))
    return checkItems(node, place, models, models).map((score, m) => check(NUMBER, score, `${place}[${m}]`))
  if (depth === DEEPEST_TREE)
    throw new InputError(place, `is more than ${DEEPEST_TREE} splits deep`, 'Train the model again')
  const split = checkKeys(node, ['feature', 'threshold', 'below', 'above'], place, 'key')
  return {
    feature: checkName(split.feature, FEATURE_NAMES, 'feature', `${place}.feature`),
    threshold: check(NUMBER, split.threshold, `${place}.threshold`),
    below: checkTree(split.below, models, depth + 1, `${place}.below`),
    above: checkTree(split.above, models, depth + 1, `${place}.above`),
  }
}

/** Checks a parsed model file. `place` is what messages call it. */
export function readFformaModel(file: unknown, place: string = 'model'): FformaModel {
  if (!isRecord(file) || file.format !== FORMAT)
    throw new InputError(
      place,
      'is not a FFORMA model',
      'Give the parsed JSON of a file from blendcast train-fforma',
    )
  const version = check(wholeNumber(1), file.version, `${place}, version`)
  if (version !== VERSION)
    throw new InputError(
      place,
      `has version ${version}, and this blendcast reads version ${VERSION}`,
      'Upgrade blendcast',
    )
  checkKeys(file, ['format', 'version', 'series', 'models', 'trees'], place, 'key')
  const pool = MODELS.map(({ name }) => name)
  const models = checkItems(file.models, `${place}, models`, 1, pool.length).map((name, m) =>
    checkName(name, pool, 'model', `${place}, models[${m}]`),
  )
  const repeated = models.find((name, m) => models.indexOf(name) < m)
  if (repeated !== undefined)
    throw new InputError(`${place}, models`, `${quote(repeated)} is given twice`, 'Train the model again')
  return {
    format: FORMAT,
    version: VERSION,
    series: check(wholeNumber(1), file.series, `${place}, series`),
    models,
    trees: checkItems(file.trees, `${place}, trees`, 1, MOST_TREES).map((tree, k) =>
      checkTree(tree, models.length, 0, `${place}, trees[${k}]`),
    ),
  }
}
