import type { PlanOf } from '../../../methods/catalogue.js'
import { Refitted } from '../fitted/refitted.js'
import type { Sample } from '../fitted/sample.js'
import { median } from '../math/ranking.js'
import { snap } from '../math/rounding.js'
import { dot, sum } from '../math/vector.js'
import type { Row } from '../parts/row.js'
import { Random } from '../random/random.js'
import { gainsOf, predictEnsemble, type Ensemble } from './ensemble.js'
import type { Fold } from './folds.js'
import { FEWEST_ROWS, trainingSet, type TrainingSet } from './training-set.js'

/** Trees are costly, so by default they are grown again only when this share of the rows is new. */
const STALE_SHARE = 0.1

type TreePlan = PlanOf<'forest'> | PlanOf<'boosted'>

/** Starts a fold's random numbers, so that every candidate meets the same ones. */
export type RandomFor = (fold: Fold) => Random
/** Tunes and fits once. */
type Learner = (set: TrainingSet, randomFor: RandomFor) => Ensemble

/** A forecast by trees. The weights reported are the forecasters' importance, and the intercept is the rest. */
export class TreeMethod extends Refitted {
  private readonly random: Random
  private treesForecast = 0

  constructor(
    private readonly plan: TreePlan,
    width: number,
    private readonly learner: Learner,
  ) {
    const needs = { extraUnknowns: FEWEST_ROWS - 1, mostWeights: 0, staleShare: STALE_SHARE }
    super(plan, width, needs, (sample) => this.fit(sample))
    this.random = new Random(plan.seed)
  }

  /** Not from the weights and intercept, whose sum loses digits beside a wild forecast. */
  override predict(row: Row): number {
    const linear = super.predict(row)
    return this.isEstimated ? this.treesForecast : linear
  }

  private fit(sample: Sample): (forecasts: Float64Array) => Float64Array {
    const { plan, random } = this
    const set = trainingSet(sample)
    if (plan.centred) centreRows(set)
    const origin = median(set.target, set.n)
    set.target = set.target.map((value) => value - origin)
    const ensembles = Array.from({ length: plan.repeats }, (_, repeat) =>
      this.learner(set, (fold) => {
        random.select(repeat, fold.index)
        return random
      }),
    )
    const weights = importance(set, gainsOf(ensembles, sample.p))
    return (forecasts) => {
      const point = set.members.map((m) => forecasts[m])
      const centre = plan.centred ? centrePoint(point) : 0
      const total = ensembles.reduce((sum, ensemble) => sum + predictEnsemble(ensemble, point), 0)
      this.treesForecast = centre + origin + total / plan.repeats
      return Float64Array.of(...weights, this.treesForecast - dot(weights, forecasts, sample.p))
    }
  }
}

/** Takes the median out, and returns it. */
function centrePoint(point: number[]): number {
  const centre = median(Float64Array.from(point), point.length)
  point.forEach((value, k) => (point[k] = snap(value - centre, centre)))
  return centre
}

function centreRows({ n, features, target }: TrainingSet): void {
  for (let t = 0; t < n; t++) {
    const point = features.map((values) => values[t])
    const centre = centrePoint(point)
    target[t] = snap(target[t] - centre, centre)
    point.forEach((value, k) => (features[k][t] = value))
  }
}

/** Each member's share of the gains. Twins share theirs. */
function importance({ features, members }: TrainingSet, gains: Float64Array): Float64Array {
  const p = gains.length
  if (!(sum(gains, p) > 0)) gains.fill(1)
  const shares = new Float64Array(p)
  features.forEach((own, k) => {
    const twins = gains.filter((_, j) => features[j].every((value, t) => value === own[t]))
    shares[members[k]] = sum(twins, twins.length) / twins.length / sum(gains, p)
  })
  return shares
}
