import type { Plan, PlanOfFamily } from '../../../methods/catalogue.js'
import { learnedMethods } from '../../../methods/learned.js'
import type { Combiner } from '../combiners/combiner.js'
import { Refitted } from '../fitted/refitted.js'
import { fitBoosted } from './boosted.js'
import { fitForest } from './forest.js'
import { fitLasso } from './lasso.js'
import { FEWEST_ROWS } from './training-set.js'
import { TreeMethod } from './tree-method.js'

type LearnedPlan = PlanOfFamily<typeof learnedMethods>

export function isLearned(plan: Plan): plan is LearnedPlan {
  return learnedMethods.some(({ name }) => name === plan.method)
}

export function buildLearned(plan: LearnedPlan, width: number): Combiner {
  switch (plan.method) {
    case 'lasso':
    case 'pelasso':
      return new Refitted(plan, width, { extraUnknowns: FEWEST_ROWS - 1, mostWeights: 0 }, (sample) =>
        fitLasso(sample, plan),
      )
    case 'forest':
      return new TreeMethod(plan, width, (set, randomFor) => fitForest(set, plan, randomFor))
    case 'boosted':
      return new TreeMethod(plan, width, (set, randomFor) => fitBoosted(set, plan, randomFor))
  }
}
