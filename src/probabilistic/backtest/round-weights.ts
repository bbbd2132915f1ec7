import type { Plan } from '../catalogue.js'
import { PERCENTILES, asDensities, asQuantiles, type DensityPanel, type QuantilePanel } from './panels.js'
import { runPoolRule } from './pool-rules.js'
import { isQuantilePlan, runQuantileRule, type Engines } from './quantile-rules.js'

/** The weights that stood in each of the rounds at these positions, averaged over the levels. Undefined for the median. */
export function weightsInRounds(
  engines: Engines,
  panel: QuantilePanel | DensityPanel,
  plan: Plan,
  wanted: readonly number[],
): number[][] | undefined {
  if (plan.method === 'median') return undefined
  const { rounds } = panel
  if (!isQuantilePlan(plan)) {
    const { weightsIn } = runPoolRule(engines.kernels, 'levels' in panel ? asDensities(panel) : panel, plan)
    return wanted.map((r) => weightsIn(rounds[r]))
  }
  const quantiles = 'levels' in panel ? panel : asQuantiles(panel, PERCENTILES)
  // These rules tell only their latest weights, so each round is in turn made the last.
  return wanted.map(
    (r) =>
      runQuantileRule(engines, { ...quantiles, rounds: rounds.slice(0, r + 1) }, plan).weights as number[],
  )
}
