import { sum } from '../../evaluate/algebra.js'
import { checkModel } from './panels.js'

export function fixedWeights(
  byName: Readonly<Record<string, number>> | undefined,
  models: readonly string[],
): number[] {
  if (byName === undefined) return models.map(() => 1)
  for (const name of Object.keys(byName)) checkModel(name, models, 'option weights')
  return models.map((name) => (Object.hasOwn(byName, name) ? byName[name] : 0))
}

export function normalised(weights: readonly number[]): number[] {
  const total = sum(weights)
  return weights.map((weight) => weight / total)
}

/** The mean of several sets of weights, leaving out those that are undefined. */
export function meanWeights(sets: readonly number[][], models: number): number[] {
  const defined = sets.filter((weights) => !weights.some(Number.isNaN))
  return Array.from({ length: models }, (_, j) => sum(defined.map((weights) => weights[j])) / defined.length)
}

export function namedWeights(
  models: readonly string[],
  weights: readonly number[] | undefined,
): Record<string, number> | null {
  return weights === undefined ? null : Object.fromEntries(models.map((name, j) => [name, weights[j]]))
}
