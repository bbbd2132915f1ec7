import type { Plan, PlanOfFamily } from '../../../methods/catalogue.js'
import { fittedMethods } from '../../../methods/fitted.js'
import type { Combiner } from '../combiners/combiner.js'
import { Random } from '../random/random.js'
import { Arch } from './arch.js'
import { fitClusters } from './cluster.js'
import { fitEigen } from './eigen-weights.js'
import { fitExpansion } from './expansion.js'
import { fitFactors } from './factor.js'
import { Kalman } from './kalman.js'
import { fitMEstimator } from './m-estimator.js'
import { fitMarkov } from './markov.js'
import { neuralTerms } from './neural.js'
import { polynomialTerms } from './polynomial.js'
import { Refitted } from './refitted.js'
import { Ridge } from './ridge.js'
import { Shrink } from './shrink.js'
import { fitStructuredVariance } from './structured-variance.js'
import { checkSubsetCount, fitSubsets } from './subset.js'
import { Switching } from './switching.js'

type FittedPlan = PlanOfFamily<typeof fittedMethods>

const UNCONSTRAINED = { intercept: true, constraint: 'none' }

export function isFitted(plan: Plan): plan is FittedPlan {
  return fittedMethods.some(({ name }) => name === plan.method)
}

export function buildFitted(
  plan: FittedPlan,
  width: number,
  build: (plan: Plan, width: number) => Combiner,
): Combiner {
  switch (plan.method) {
    case 'ridge':
      return new Ridge(plan, width)
    case 'kalman':
      return new Kalman(plan, width)
    case 'arch':
      return new Arch(plan, width)
    case 'shrink':
      return new Shrink(plan, width, build(plan.of, width))
    case 'switching':
      return new Switching(plan, width, [build(plan.of, width), build(plan.of, width)])
    case 'min-variance':
      return new Refitted(plan, width, { extraUnknowns: 3, mostWeights: 0 }, (sample) =>
        fitStructuredVariance(sample, plan),
      )
    case 'subset':
      checkSubsetCount(width, plan.maxSize)
      return new Refitted(plan, width, { extraUnknowns: 2, mostWeights: plan.maxSize }, (sample) =>
        fitSubsets(sample, plan),
      )
    case 'eigen': {
      const needs = {
        extraUnknowns: Number(plan.intercept),
        mostWeights: plan.count === 'auto' ? undefined : plan.count,
      }
      return new Refitted(plan, width, needs, (sample) => fitEigen(sample, plan))
    }
    case 'factor':
      return new Refitted(plan, width, { extraUnknowns: 2, mostWeights: plan.count }, (sample) =>
        fitFactors(sample, plan.count),
      )
    case 'cluster':
      return new Refitted(plan, width, { extraUnknowns: 2, mostWeights: plan.clusters }, (sample) =>
        fitClusters(sample, plan),
      )
    case 'm-estimator':
      return new Refitted(plan, width, { extraUnknowns: Number(plan.intercept) }, (sample) =>
        fitMEstimator(sample, plan),
      )
    case 'markov':
      return new Refitted(plan, width, { extraUnknowns: 1 }, (sample) => fitMarkov(sample, plan))
    case 'polynomial':
      return new Refitted(plan, width, { extraUnknowns: 1 }, (sample) =>
        fitExpansion(sample, polynomialTerms(sample.p, plan), UNCONSTRAINED),
      )
    case 'neural': {
      const random = new Random(plan.seed)
      return new Refitted(plan, width, { extraUnknowns: 1 }, (sample) =>
        fitExpansion(sample, neuralTerms(sample, plan.nodes, random), UNCONSTRAINED),
      )
    }
  }
}
