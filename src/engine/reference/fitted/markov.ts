import type { PlanOf } from '../../../methods/catalogue.js'
import { PERFECT } from '../math/rounding.js'
import { addScaled, plus, sum, weightedDot } from '../math/vector.js'
import { Basis } from './basis.js'
import { Chain, normalised } from './chain.js'
import type { Fit } from './refitted.js'
import { centreOf, type Sample } from './sample.js'

/** Starts EM from the stretches where the best forecaster deserved more weight, or less. */
function guessRegimes(sample: Sample, pooled: Float64Array, regimes: number[]): number[][] {
  const { n, p } = sample
  const lead =
    p > 1
      ? plus(sample.meanDeviation([...sample.members.keys()]), sample.deviations[sample.best()], -1)
      : pooled
  const merit = sample.column((t) => lead[t] * pooled[t])
  const smoothed = sample.column((t) =>
    merit.subarray(Math.max(t - 2, 0), t + 3).reduce((total, value) => total + value),
  )
  const size = sum(smoothed.map(Math.abs), n) / n
  return Array.from(smoothed, (value) => {
    const evidence = p > 1 ? value : value - size
    const position = size > 0 ? evidence / (Math.abs(evidence) + size) : 0
    return normalised(regimes.map((s) => Math.exp(-4 * (position - ((2 * s + 1) / regimes.length - 1)) ** 2)))
  })
}

/** A regression for each hidden regime, fitted by EM (Elliott and Timmermann 2005; Timmermann 2006, 55 to 59). */
export function fitMarkov(sample: Sample, plan: PlanOf<'markov'>): Fit | undefined {
  const { n, p, weights } = sample
  if (n <= plan.regimes * (p + 2)) return undefined
  const regimes = Array.from({ length: plan.regimes }, (_, s) => s)
  const basis = new Basis(sample, { intercept: true, constraint: 'none' })
  const pooled = basis.errors
  const floor = Math.max(1e-20 * sum(sample.meanSquares, p), PERFECT)
  const chain = new Chain(plan.regimes)
  const chances = guessRegimes(sample, pooled, regimes)
  let errors: Float64Array[] = []
  for (let iteration = 0; iteration < plan.iterations; iteration++) {
    if (iteration > 0) chain.smooth(chances, weights)
    // Each regime also sees one row's worth of the whole sample, so that none can shrink onto a few rows.
    const shares = regimes.map((s) => sample.column((t) => weights[t] * (chances[t][s] + 1 / sample.mass)))
    errors = shares.map((own) =>
      plus(
        pooled,
        basis.weightedStep(
          own,
          sample.column((t) => own[t] * pooled[t]),
        ),
        -1,
      ),
    )
    chain.variances = shares.map((own, s) => weightedDot(own, errors[s], errors[s]) / sum(own, n) + floor)
    for (let t = 0; t < n; t++) {
      chances[t] = chain.observe(
        t === 0 ? regimes.map(() => 1) : chain.advance(chances[t - 1]),
        errors.map((own) => own[t]),
      )
    }
  }
  const solutions = errors.map((own) => basis.express(own))

  return (_, pending) => {
    let next = chain.advance(chances[n - 1])
    for (const entry of pending) {
      const filled = sample.members.map((j) =>
        Number.isNaN(entry.values[j]) ? centreOf(entry) : entry.values[j],
      )
      const missed = solutions.map((solution) =>
        filled.reduce((error, value, m) => error - solution[m] * value, entry.actual - solution[p]),
      )
      next = chain.advance(chain.observe(next, missed))
    }
    const mixed = new Float64Array(p + 1)
    solutions.forEach((solution, s) => addScaled(mixed, solution, next[s]))
    return mixed
  }
}
