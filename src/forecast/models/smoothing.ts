import type { Model } from '../model.js'

export const smoothingModels: Model[] = []
