import type { Model } from '../model.js'
import { arModel } from './ar.js'

export const arimaModels: Model[] = [arModel]
