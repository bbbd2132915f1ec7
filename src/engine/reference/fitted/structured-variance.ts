import { estimateMoments } from '../../../covariance.js'
import type { PlanOf } from '../../../methods/catalogue.js'
import { PERFECT } from '../math/rounding.js'
import { sum } from '../math/vector.js'
import { Gram } from '../regression/gram.js'
import { LeastSquares } from '../regression/least-squares.js'
import { solveOnSimplex } from '../regression/simplex.js'
import type { Sample } from './sample.js'

/** Least-variance weights for the single-factor or Ledoit-Wolf estimate of the error moments. */
export function fitStructuredVariance(
  sample: Sample,
  plan: PlanOf<'min-variance'>,
): Float64Array | undefined {
  const size = sum(sample.meanSquares, sample.p)
  if (!(size > PERFECT)) return undefined
  const gram = new Gram(sample.p)
  const { covariance } = estimateMoments(sample.errors, sample.weights, plan.covariance)
  covariance.forEach((row, a) => gram.rows[a].set(row.map((value) => value / size)))
  return solveOnSimplex(gram, new LeastSquares(gram, false, true), [...covariance.keys()], plan)
}
