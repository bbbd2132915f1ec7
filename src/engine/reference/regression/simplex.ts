import { PERFECT } from '../math/rounding.js'
import { Gram } from './gram.js'
import { LeastSquares } from './least-squares.js'

/** A weight this close to a bound is at it. */
const NEGLIGIBLE = 1e-12
/** The correlation with the residual at which a forecaster is worth freeing. */
const WORTHWHILE = 1e-10

/** Bounded weights that sum to one, then the intercept: a primal active-set method from equal weights. */
export function solveOnSimplex(
  gram: Gram,
  fits: LeastSquares,
  candidates: readonly number[],
  bounds: { lower: number | undefined; upper: number | undefined },
): Float64Array {
  const count = candidates.length
  // Bounds that no weights could meet give way to equal weights.
  const lower = Math.min(bounds.lower ?? -Infinity, 1 / count)
  const upper = Math.max(bounds.upper ?? Infinity, 1 / count)
  const bounded = (weight: number): number =>
    weight < lower + NEGLIGIBLE ? lower : weight > upper - NEGLIGIBLE ? upper : weight
  const weights = new Float64Array(count + 1).fill(1 / count)
  const free = new Set(candidates.keys())
  const heldPositions = (): number[] => [...candidates.keys()].filter((i) => !free.has(i))

  /** The free weights must sum to 1 - held. They are solved to sum to 1, for a target that makes up the difference. */
  const solveFree = (): Float64Array => {
    const members = [...free].map((i) => candidates[i])
    if (heldPositions().every((i) => weights[i] === 0)) return fits.solve(members)
    const held = heldPositions().reduce((total, i) => total + weights[i], 0)
    // The difference is shared out by precision, so that no wild forecast enters the target.
    const precisionOf = (j: number): number =>
      1 / (gram.at(j, j) + gram.at(gram.residual, gram.residual) + PERFECT)
    const precision = members.reduce((total, j) => total + precisionOf(j), 0)
    const offsets = candidates.map((j, i) =>
      free.has(i) ? -held * (precisionOf(j) / precision) : weights[i],
    )
    const remainder = new Gram(gram.width)
    remainder.blend(gram, 1, gram, 0)
    for (const v of [...members, gram.one]) {
      candidates.forEach((j, i) => remainder.add(gram.residual, v, -offsets[i] * gram.at(j, v)))
    }
    const solution = new LeastSquares(remainder, fits.hasIntercept, true).solve(members)
    for (const [m, i] of [...free].entries()) solution[m] += offsets[i]
    return solution
  }

  /** Moves to the best weights for the free set, holding whoever reaches a bound on the way. */
  const descend = (): void => {
    const positions = [...free]
    const target = solveFree()
    const reaches = positions.map((i, m) =>
      free.size > 1 && Math.abs(target[m] - bounded(target[m])) > NEGLIGIBLE
        ? (weights[i] - bounded(target[m])) / (weights[i] - target[m])
        : 1,
    )
    const step = Math.min(...reaches)
    const blocking = step < 1 ? reaches.indexOf(step) : -1
    positions.forEach(
      (i, m) =>
        (weights[i] = bounded(
          blocking < 0 || m === blocking ? target[m] : weights[i] + step * (target[m] - weights[i]),
        )),
    )
    weights[count] = target[positions.length]
    if (blocking >= 0 && free.delete(positions[blocking])) descend()
  }

  /** How fast trading weight with the heaviest free member, away from its bound, lowers the error. */
  const gain = (held: number): number => {
    const productWithResidual = (j: number): number =>
      candidates.reduce(
        (product, k, i) => product - weights[i] * gram.at(k, j),
        gram.at(gram.residual, j) - weights[count] * gram.at(gram.one, j),
      )
    const base =
      candidates[[...free].reduce((heaviest, i) => (weights[i] > weights[heaviest] ? i : heaviest))]
    const length = (v: number): number => Math.sqrt(gram.at(v, v) + gram.at(base, base))
    const size = length(candidates[held]) * length(gram.residual) * (weights[held] === lower ? 1 : -1)
    return size !== 0 ? (productWithResidual(candidates[held]) - productWithResidual(base)) / size : 0
  }

  for (let round = 0, hasTriedTies = false; round < 4 * count + 8; round++) {
    descend()
    const held = heldPositions()
    const gains = held.map(gain)
    const best = Math.max(...gains)
    if (best > WORTHWHILE) free.add(held[gains.indexOf(best)])
    else if (hasTriedTies || best < -WORTHWHILE) break
    else {
      // Freeing those who would do exactly as well lets twins share whatever their order.
      for (const i of held.filter((_, k) => gains[k] >= -WORTHWHILE)) free.add(i)
      hasTriedTies = true
    }
  }
  return weights
}
