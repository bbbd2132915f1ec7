import type { Model } from '../model.js'
import { arModel } from './ar.js'
import { arimaModel } from './auto-arima.js'
import { nnetarModel } from './nnetar.js'
import { tbatsModel } from './tbats.js'

export const arimaModels: Model[] = [arModel, arimaModel, tbatsModel, nnetarModel]
