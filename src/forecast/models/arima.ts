import type { Model } from '../model.js'

export const arimaModels: Model[] = []
