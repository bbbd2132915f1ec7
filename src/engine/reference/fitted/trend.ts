import type { PlanOf } from '../../../methods/catalogue.js'
import { sum } from '../math/vector.js'
import { fitExpansion, type Point, type Term } from './expansion.js'
import { Refitted } from './refitted.js'
import type { Sample } from './sample.js'

/** Time by each forecast's gap from their mean, by that mean, and alone. */
function trendTerms({ n, p }: Sample, plan: PlanOf<'ols'>): Term[] {
  const timed = (value: (point: Point) => number, slope: (m: number) => number): Term => ({
    value: (point) => (point.t / n - 1) * value(point),
    slope: (point, m) => (point.t / n - 1) * slope(m),
  })
  const mean = ({ z }: Point): number => sum(z, p) / p
  const level = Number(plan.constraint !== 'sum')
  return [
    ...Array.from({ length: p }, (_, a) =>
      timed(
        (point) => point.z[a] - mean(point),
        (m) => Number(m === a) - 1 / p,
      ),
    ),
    timed(
      (point) => level * (mean(point) - (plan.intercept ? 0 : point.zeroLevel)),
      () => level / p,
    ),
    timed(
      () => Number(plan.intercept),
      () => 0,
    ),
  ]
}

/** Regression whose weights and intercept move linearly with time (Diebold and Pauly 1987). */
export class Trend extends Refitted {
  constructor(plan: PlanOf<'ols'>, width: number) {
    super(plan, width, { extraUnknowns: Number(plan.intercept) }, (sample) =>
      fitExpansion(sample, trendTerms(sample, plan), plan),
    )
  }
}
