import { zeroMatrix, type Matrix } from '../math/matrix.js'

interface Subset {
  features: number[]
  residual: number
}

/**
 * The best subset of each size from 1 to p, by trying them all. `products` is over the constant,
 * the p predictors and the outcome.
 */
export function bestSubsets(products: Matrix, hasIntercept: boolean): Subset[] {
  const outcome = products.length - 1
  const best: Subset[] = Array.from({ length: outcome - 1 }, () => ({ features: [], residual: Infinity }))
  const partialled = products.map(() => zeroMatrix(outcome + 1, outcome + 1))
  const features: number[] = []

  /** Adds feature k to those whose effect `from` is free of, then tries each later one. */
  const extend = (from: Matrix, k: number): void => {
    const to = partialled[features.length]
    for (let v = k + 1; v <= outcome; v++) {
      for (let w = v; w <= outcome; w++) to[v][w] = from[v][w] - (from[k][v] * from[k][w]) / from[k][k]
    }
    const size = features.push(k) - Number(hasIntercept)
    const residual = to[outcome][outcome]
    if (size > 0 && residual < best[size - 1].residual) best[size - 1] = { features: [...features], residual }
    for (let next = k + 1; next < outcome; next++) extend(to, next)
    features.pop()
  }
  if (hasIntercept) extend(products, 0)
  else for (let k = 1; k < outcome; k++) extend(products, k)
  return best
}
