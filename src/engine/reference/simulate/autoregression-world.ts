import { refusal } from '../../refusals.js'
import type { AutoregressionWorldPlan, QuantityPlan } from '../../world-plan.js'
import { sampleCells, sampleFrom } from '../random/distribution.js'
import type { Random } from '../random/random.js'
import { forecastWithModels } from './fitted-world.js'
import type { Generator } from './world.js'

const MOST_REDRAWS = 100_000
const EXPLODED = 1e50

/** Every partial autocorrelation, found by Levinson's recursion run backwards, is inside ±1. */
function isStationary(a: Float64Array): boolean {
  const k = a.length - 1
  if (k < 0) return true
  return (
    Math.abs(a[k]) < 1 &&
    isStationary(a.slice(0, k).map((value, i) => (value + a[k] * a[k - 1 - i]) / (1 - a[k] * a[k])))
  )
}

function drawCoefficients(plan: QuantityPlan, mustBeStationary: boolean, random: Random): Float64Array {
  for (let attempt = 0; attempt < MOST_REDRAWS; attempt++) {
    const coefficients = sampleCells(plan, plan.length, random)
    if (!mustBeStationary || isStationary(coefficients)) return coefficients
  }
  throw refusal('never stationary')
}

/** An autoregression whose coefficients break, started from zeros (Qian and others 2019, section 7). */
export function drawAutoregressionWorld(plan: AutoregressionWorldPlan, parameters: Random): Generator {
  const drawn = plan.regimes.map(({ coefficients }) =>
    drawCoefficients(coefficients, plan.stationary, parameters),
  )
  return (panel, random) => {
    const table: number[][] = []
    let lags = new Array<number>(plan.lags).fill(0)
    for (let t = -plan.estimation; t < plan.periods; t++) {
      const coefficients = drawn[plan.regimes.findLastIndex(({ from }) => from <= Math.max(t, 0))]
      const outcome = coefficients.reduce(
        (total, phi, k) => total + phi * lags[k],
        sampleFrom(plan.noise, random),
      )
      if (!(Math.abs(outcome) < EXPLODED)) throw refusal('exploded')
      table.push([1, ...lags, outcome])
      lags = [outcome, ...lags.slice(0, -1)]
    }
    forecastWithModels(panel, plan, table)
  }
}
