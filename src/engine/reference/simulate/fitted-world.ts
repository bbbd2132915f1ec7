import type { FittedPlan } from '../../world-plan.js'
import { sweep, zeroMatrix, type Matrix } from '../math/matrix.js'
import type { Canvas } from './world.js'

/** A feature with less than this share of its own left after the earlier ones is left out. */
const DEPENDENT = 1e-10

function fit(products: Matrix, features: number[]): number[] {
  const variables = [...features, products.length - 1]
  const n = features.length
  const normal = variables.map((v) => Float64Array.from(variables, (w) => products[v][w]))
  const isUsed = features.map((v, k) => {
    if (!(normal[k][k] > DEPENDENT * products[v][v])) return false
    sweep(normal, n + 1, k)
    return true
  })
  return features.map((_, k) => (isUsed[k] ? normal[k][n] : 0))
}

/**
 * Fills a panel with the forecasts of models fitted to the rows before. The table has the
 * estimation rows and then the periods, with the outcome last in each.
 */
export function forecastWithModels(
  panel: Canvas,
  plan: FittedPlan,
  table: number[][],
  chooseModels: (products: Matrix) => number[][] = () => plan.models,
): void {
  const size = table[0].length
  const products = zeroMatrix(size, size)
  const include = (row: number[]): void => {
    for (let v = 0; v < size; v++) for (let w = 0; w < size; w++) products[v][w] += row[v] * row[w]
  }
  table.slice(0, plan.estimation).forEach(include)
  const models = chooseModels(products)
  let fits: number[][] = []
  table.slice(plan.estimation).forEach((row, t) => {
    if (t === 0 || plan.refit) fits = models.map((features) => fit(products, features))
    models.forEach((features, j) => {
      panel.forecasts[t * models.length + j] = features.reduce(
        (total, v, k) => total + fits[j][k] * row[v],
        0,
      )
    })
    panel.actual[t] = row[size - 1]
    if (plan.refit) include(row)
  })
}
