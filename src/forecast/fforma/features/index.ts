import type { ModelKernels } from '../../../engine/reference/models/index.js'
import type { Features } from '../trees.js'
import { COMPONENT_FEATURES, SMOOTHING_FEATURES, componentFeatures, smoothingFeatures } from './components.js'
import { CORRELATION_FEATURES, correlationFeatures } from './correlations.js'
import { HETEROGENEITY_FEATURES, heterogeneityFeatures } from './heterogeneity.js'
import { MEMORY_FEATURES, memoryFeatures } from './memory.js'
import { standardised } from './moments.js'
import { SHAPE_FEATURES, shapeFeatures } from './shape.js'

/** Model files refer to these, so a name keeps its meaning. */
export const FEATURE_NAMES: readonly string[] = [
  'series_length',
  'nperiods',
  'seasonal_period',
  ...CORRELATION_FEATURES,
  ...COMPONENT_FEATURES,
  ...SMOOTHING_FEATURES,
  ...MEMORY_FEATURES,
  ...SHAPE_FEATURES,
  ...HETEROGENEITY_FEATURES,
]

/** A parabola and second differences need as many. */
const FEWEST_VALUES = 3

/**
 * The 42 features of Montero-Manso, Athanasopoulos, Hyndman and Talagala (2020), of a finite series without gaps.
 * They do not depend on its level or unit. As in the paper, one that is not defined is 0.
 */
export function seriesFeatures(kernels: ModelKernels, series: Float64Array, season: number): Features {
  const x = standardised(series)
  const isMeasurable = x.length >= FEWEST_VALUES && x.some((value) => value !== 0)
  const found: Features = {
    series_length: x.length,
    nperiods: Number(season > 1),
    seasonal_period: season,
    ...(isMeasurable && {
      ...correlationFeatures(x, season),
      ...componentFeatures(kernels, x, season),
      ...smoothingFeatures(kernels, x, season),
      ...memoryFeatures(kernels, x),
      ...shapeFeatures(x, season),
      ...heterogeneityFeatures(kernels, x),
    }),
  }
  return Object.fromEntries(
    FEATURE_NAMES.map((name) => [name, Number.isFinite(found[name]) ? found[name] : 0]),
  )
}
