import { Eigen } from '../math/eigen'
import { Indices } from '../math/indices'
import { PERFECT } from '../math/rounding'
import { Vector, dot, sum } from '../math/vector'
import { Gram } from '../regression/gram'
import { DEPENDENT } from './basis'

/**
 * σ̂² tr (XᵀX)⁻¹ for the regression without an intercept: how far its weights stray by chance. The
 * forecasts are split into their mean g and their gaps from it, so that a high level costs no digits.
 */
export class SamplingNoise {
  private readonly eigen: Eigen
  private readonly withMean: Vector
  private readonly withLevel: Vector
  private readonly withError: Vector

  constructor(width: i32) {
    this.eigen = new Eigen(width)
    this.withMean = Vector.zeros(width)
    this.withLevel = Vector.zeros(width)
    this.withError = Vector.zeros(width)
  }

  of(gram: Gram, members: Indices, p: i32, latestWeight: f64): f64 {
    const withMean = this.withMean
    const withLevel = this.withLevel
    const withError = this.withError
    let size: f64 = 0
    for (let a = 0; a < p; a++) {
      gram.gather(withLevel, members[a], members, p)
      withMean[a] = sum(withLevel, p) / f64(p)
      size += withLevel[a]
    }
    gram.gather(withLevel, gram.level, members, p)
    gram.gather(withError, gram.residual, members, p)
    const meanSquare = sum(withMean, p) / f64(p)
    const meanLevel = sum(withLevel, p) / f64(p)
    const meanError = sum(withError, p) / f64(p)
    const levelSquare = gram.at(gram.level, gram.level) + 2 * meanLevel + meanSquare
    const perLevel = levelSquare > PERFECT ? 1 / levelSquare : 0
    const levelError = gram.at(gram.level, gram.residual) + meanError - meanLevel - meanSquare
    for (let a = 0; a < p; a++) {
      withLevel[a] = withLevel[a] - meanLevel + withMean[a] - meanSquare
      withError[a] =
        withError[a] - meanError - withMean[a] + meanSquare - withLevel[a] * perLevel * levelError
    }
    const matrix = this.eigen.reserve(p)
    for (let a = 0; a < p; a++) {
      for (let b = 0; b < p; b++) {
        const gaps = gram.at(members[a], members[b]) - (withMean[a] + withMean[b]) + meanSquare
        matrix.at(a)[b] = gaps - withLevel[max(a, b)] * perLevel * withLevel[min(a, b)]
      }
    }
    this.eigen.decompose()
    let trace = perLevel / f64(p)
    let residual =
      gram.at(gram.residual, gram.residual) - 2 * meanError + meanSquare - levelError * perLevel * levelError
    for (let k = 0; k < p && this.eigen.value(k) > max(DEPENDENT * size, PERFECT); k++) {
      const slope = dot(this.eigen.vector(k), withLevel, p) * perLevel
      const pull = dot(this.eigen.vector(k), withError, p)
      trace += (1 + (slope * slope) / f64(p)) / this.eigen.value(k)
      residual -= (pull / this.eigen.value(k)) * pull
    }
    return (max(residual, 0) * trace * latestWeight) / gram.at(gram.one, gram.one)
  }
}
