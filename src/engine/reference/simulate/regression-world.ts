import type { RegressionWorldPlan } from '../../world-plan.js'
import type { Matrix } from '../math/matrix.js'
import { portableExp } from '../math/portable.js'
import { sampleCells, sampleFrom } from '../random/distribution.js'
import type { Random } from '../random/random.js'
import { bestSubsets } from './best-subsets.js'
import { forecastWithModels } from './fitted-world.js'
import type { Generator } from './world.js'

/** The best subset of each size, ranked by the ABC criterion (Yang 1999). */
function screen(products: Matrix, plan: RegressionWorldPlan, hasIntercept: boolean): number[][] {
  const p = plan.predictors
  const subsets = bestSubsets(products, hasIntercept)
  const variance = subsets[p - 1].residual / (plan.estimation - p - Number(hasIntercept))
  const choose = (size: number): number => (size === 0 ? 1 : (choose(size - 1) * (p + 1 - size)) / size)
  return subsets
    .map(({ features, residual }, k) => ({
      features,
      abc: residual + variance * (2 * (k + 1) + Math.log(choose(k + 1))),
    }))
    .sort((a, b) => a.abc - b.abc)
    .slice(0, plan.forecasters)
    .map(({ features }) => features)
}

/** A linear outcome on normal predictors (Qian and others 2019, Cases 1 to 5 and section 8). */
export function drawRegressionWorld(plan: RegressionWorldPlan, parameters: Random): Generator {
  const { predictors: p, correlation, persistence, screening } = plan
  const coefficients = sampleCells(plan.coefficients, p, parameters)
  return (panel, random) => {
    const table: number[][] = []
    for (let s = 0; s < plan.estimation + plan.periods; s++) {
      const row = [1]
      for (let k = 1, innovation = 0; k <= p; k++) {
        const z = random.normal()
        innovation = k === 1 ? z : correlation * innovation + Math.sqrt(1 - correlation * correlation) * z
        row.push(
          s === 0
            ? innovation
            : persistence * table[s - 1][k] + Math.sqrt(1 - persistence * persistence) * innovation,
        )
      }
      const outcome = coefficients.reduce(
        (total, beta, k) => total + beta * row[k + 1],
        sampleFrom(plan.noise, random),
      )
      table.push([...row, ...plan.exponentials.map((k) => portableExp(row[k])), outcome])
    }
    forecastWithModels(
      panel,
      plan,
      table,
      screening && ((products) => screen(products, plan, screening.intercept)),
    )
  }
}
