import type { PlanOf } from '../../../methods/catalogue.js'
import { dot, plus } from '../math/vector.js'
import { Loss } from '../parts/loss.js'
import { Row } from '../parts/row.js'
import { Basis } from './basis.js'
import { fitQuantile } from './quantile-fit.js'
import type { Sample } from './sample.js'

/** The weights and intercept with the least loss on past rows (Timmermann 2006, section 3.4). */
export function fitMEstimator(sample: Sample, plan: PlanOf<'m-estimator'>): Float64Array {
  const basis = new Basis(sample, plan)
  const loss = new Loss(plan)
  if (!['absolute', 'pinball', 'percentage'].includes(plan.loss))
    return basis.express(descend(sample, basis, loss))
  const steepness = (t: number): number =>
    plan.loss === 'percentage' ? loss.slope(-1, sample.centres[t] + sample.residuals[t]) : 1
  return basis.express(
    fitQuantile(
      basis,
      sample.column((t) => sample.weights[t] * steepness(t)),
      plan.tau,
    ),
  )
}

/** Newton's method from least squares, halving a step until the loss is still falling at its end. */
function descend(sample: Sample, basis: Basis, loss: Loss): Float64Array {
  const { n, weights, rows } = sample
  const row = new Row(rows[0].values.length)
  for (const { values, actual } of rows) loss.observe(Object.assign(row.pack(values), { actual }))
  const pullAt = (errors: Float64Array): Float64Array =>
    sample.column((t) => -weights[t] * loss.slope(errors[t], NaN))
  let { errors } = basis
  for (let step = 0; step < 100; step++) {
    const pull = pullAt(errors)
    const move = basis.weightedStep(
      sample.column((t) => weights[t] * loss.curvature(errors[t])),
      pull,
    )
    if (!(dot(move, move, n) > 1e-26 * dot(errors, errors, n))) break
    let length = 1
    while (length > 1e-12 && dot(pullAt(plus(errors, move, -length)), move, n) < -1e-3 * dot(pull, move, n))
      length /= 2
    errors = plus(errors, move, -length)
  }
  return errors
}
