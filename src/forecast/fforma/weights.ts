import type { ModelKernels } from '../../engine/reference/models/index.js'
import { seriesFeatures } from './features/index.js'
import { readFformaModel, type FformaModel } from './model-file.js'
import { weightsFromTrees } from './trees.js'

/** Checking a model costs more than using it, and one model serves many series. */
const checked = new WeakMap<object, FformaModel>()

async function modelOf(file: unknown): Promise<FformaModel> {
  if (file === undefined) return (await import('./m3-model.js')).M3_MODEL
  const model = checked.get(file as object) ?? readFformaModel(file)
  checked.set(file as object, model)
  return model
}

/**
 * A positive weight for each member of the pool, by name; they sum to 1. The series is finite and without gaps.
 * `modelFile` is a parsed model file; without it, the model trained on M3 is loaded.
 */
export async function fformaWeights(
  kernels: ModelKernels,
  series: Float64Array,
  season: number,
  modelFile?: unknown,
): Promise<Record<string, number>> {
  const { models, trees } = await modelOf(modelFile)
  const weights = weightsFromTrees(trees, seriesFeatures(kernels, series, season), models.length)
  return Object.fromEntries(models.map((name, m) => [name, weights[m]]))
}
