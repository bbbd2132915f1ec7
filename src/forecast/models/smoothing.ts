import type { Model } from '../model.js'
import { etsModel } from './ets.js'
import { driftModel, meanModel, naiveModel, seasonalNaiveModel } from './simple.js'
import { stlArModel } from './stl-ar.js'
import { thetaModel } from './theta.js'

export const smoothingModels: Model[] = [
  meanModel,
  naiveModel,
  driftModel,
  seasonalNaiveModel,
  etsModel,
  thetaModel,
  stlArModel,
]
