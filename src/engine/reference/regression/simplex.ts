import type { Gram } from './gram.js'
import type { LeastSquares } from './least-squares.js'

/** A weight this close to zero is zero. */
const NEGLIGIBLE = 1e-12
/** The correlation with the residual at which a forecaster is worth taking in. */
const WORTHWHILE = 1e-10

/** The free forecasters with their weights, and the intercept. */
interface Point {
  weights: Map<number, number>
  intercept: number
}

/** Non-negative weights that sum to one, then the intercept: a primal active-set method from equal weights. */
export function solveOnSimplex(gram: Gram, fits: LeastSquares, candidates: readonly number[]): Float64Array {
  const point: Point = { weights: new Map(candidates.map((j) => [j, 1 / candidates.length])), intercept: 0 }
  let hasTriedTies = false
  for (let round = 0; round < 4 * candidates.length + 8; round++) {
    descend(point, fits)
    const outsiders = candidates.filter((j) => !point.weights.has(j))
    const gains = outsiders.map((j) => gain(gram, point, j))
    const best = Math.max(...gains)
    if (best > WORTHWHILE) point.weights.set(outsiders[gains.indexOf(best)], 0)
    else if (hasTriedTies || best < -WORTHWHILE) break
    else {
      // Freeing those who would do exactly as well lets twins share whatever their order.
      for (const j of outsiders.filter((_, i) => gains[i] >= -WORTHWHILE)) point.weights.set(j, 0)
      hasTriedTies = true
    }
  }
  return Float64Array.from([...candidates.map((j) => point.weights.get(j) ?? 0), point.intercept])
}

/** Moves to the best weights for the free set, dropping whoever reaches zero on the way. */
function descend(point: Point, fits: LeastSquares): void {
  for (;;) {
    const free = [...point.weights.keys()]
    const current = [...point.weights.values()]
    const target = fits.solve(free)
    const reaches = current.map((weight, m) => (target[m] < -NEGLIGIBLE ? weight / (weight - target[m]) : 1))
    const step = Math.min(...reaches)
    if (!(step < 1)) {
      free.forEach((j, m) => point.weights.set(j, target[m] > NEGLIGIBLE ? target[m] : 0))
      point.intercept = target[free.length]
      return
    }
    free.forEach((j, m) => point.weights.set(j, Math.max(current[m] + step * (target[m] - current[m]), 0)))
    point.weights.delete(free[reaches.indexOf(step)])
  }
}

/** How fast moving weight from the heaviest member to an outsider lowers the error. */
function gain(gram: Gram, { weights, intercept }: Point, outsider: number): number {
  const productWithResidual = (j: number): number => {
    let product = gram.at(gram.residual, j) - intercept * gram.at(gram.one, j)
    for (const [member, weight] of weights) product -= weight * gram.at(member, j)
    return product
  }
  const [base] = [...weights].reduce((heaviest, entry) => (entry[1] > heaviest[1] ? entry : heaviest))
  const length = (v: number): number => Math.sqrt(gram.at(v, v) + gram.at(base, base))
  const size = length(outsider) * length(gram.residual)
  return size > 0 ? (productWithResidual(outsider) - productWithResidual(base)) / size : 0
}
