import { arimaKernels } from './arima/index.js'
import { featuresKernels } from './features/index.js'
import { smoothingKernels } from './smoothing/index.js'

/** The fitting loops of the forecasting models. assembly/models/ exports the same functions. */
export const referenceModelKernels = { ...smoothingKernels, ...arimaKernels, ...featuresKernels }

export type ModelKernels = typeof referenceModelKernels
