import { eigenPairs } from '../math/eigen.js'
import { PERFECT } from '../math/rounding.js'
import { dot } from '../math/vector.js'
import type { Gram } from '../regression/gram.js'
import { DEPENDENT } from './basis.js'

/**
 * σ̂² tr (XᵀX)⁻¹ for the regression without an intercept: how far its weights stray by chance. The
 * forecasts are split into their mean and their gaps from it, so that a high level costs no digits.
 */
export function samplingNoise(gram: Gram, members: number[]): number {
  const p = members.length
  // Each of these is a variable of the Gram matrix, plus or minus the members' mean deviation.
  type Column = [variable: number, sign: number]
  const level: Column = [gram.level, 1]
  const error: Column = [gram.residual, -1]
  const gaps = members.map((j): Column => [j, -1])
  const withMean = (v: number): number => members.reduce((total, j) => total + gram.at(v, j), 0) / p
  const meanSquare = members.reduce((total, j) => total + withMean(j), 0) / p
  const product = ([v, s]: Column, [w, t]: Column): number =>
    gram.at(v, w) + (s * withMean(w) + t * withMean(v)) + s * t * meanSquare
  const perLevel = product(level, level) > PERFECT ? 1 / product(level, level) : 0
  const partial = (a: Column, b: Column): number =>
    product(a, b) - product(a, level) * perLevel * product(b, level)
  const size = members.reduce((total, j) => total + gram.at(j, j), 0)

  let trace = perLevel / p
  let residual = partial(error, error)
  for (const { value, vector } of eigenPairs(
    gaps.map((a) => Float64Array.from(gaps, (b) => partial(a, b))),
  )) {
    if (!(value > Math.max(DEPENDENT * size, PERFECT))) break
    const slope =
      dot(
        vector,
        Float64Array.from(gaps, (gap) => product(gap, level)),
        p,
      ) * perLevel
    const pull = dot(
      vector,
      Float64Array.from(gaps, (gap) => partial(gap, error)),
      p,
    )
    trace += (1 + (slope * slope) / p) / value
    residual -= (pull / value) * pull
  }
  return (Math.max(residual, 0) * trace) / gram.at(gram.one, gram.one)
}
