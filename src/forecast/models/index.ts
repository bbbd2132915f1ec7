import type { Model } from '../model.js'
import { arimaModels } from './arima.js'
import { smoothingModels } from './smoothing.js'

export const MODELS: readonly Model[] = [...smoothingModels, ...arimaModels]
