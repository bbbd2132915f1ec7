import { Indices } from '../math/indices'
import { Vector, fill, scale, sum } from '../math/vector'
import { Fits } from './fits'
import { Gram } from './gram'

/** A weight this close to zero is zero. */
const NEGLIGIBLE: f64 = 1e-12
/** The correlation with the residual at which a forecaster is worth taking in. */
const WORTHWHILE: f64 = 1e-10

/** Least squares with non-negative weights that sum to one, by a primal active-set method. */
export class Simplex {
  /** One for each candidate: a starting point before `solve`, and the solution after. */
  readonly weights: Vector
  intercept: f64 = 0
  /** The forecasters with a free weight. */
  readonly support: Indices
  supportCount: i32 = 0
  private readonly isFree: Indices
  private readonly positions: Indices
  private readonly gains: Vector
  private candidates: Indices
  private count: i32 = 0

  constructor(
    private readonly gram: Gram,
    private readonly fits: Fits,
  ) {
    this.weights = Vector.zeros(gram.width)
    this.support = Indices.ascending(gram.width)
    this.isFree = Indices.ascending(gram.width)
    this.positions = Indices.ascending(gram.width)
    this.gains = Vector.zeros(gram.width)
    this.candidates = Indices.ascending(0)
  }

  solve(candidates: Indices, count: i32): void {
    this.candidates = candidates
    this.count = count
    const weights = this.weights
    if (!(sum(weights, count) > NEGLIGIBLE)) fill(weights, 1, count)
    scale(weights, weights, 1 / sum(weights, count), count)
    for (let i = 0; i < count; i++) this.isFree[i] = i32(weights[i] > 0)
    let hasTriedTies = false
    // The bound only matters when rounding makes a nearly dependent forecaster come and go.
    for (let round = 0; round < 4 * count + 8; round++) {
      this.descend()
      if (this.supportCount == count) return
      const best = this.measureGains()
      if (this.gains[best] > WORTHWHILE) this.isFree[best] = 1
      else if (hasTriedTies || !this.freeTies()) return
      else hasTriedTies = true
    }
  }

  /** Moves to the best weights for the free set, dropping whoever reaches zero on the way. */
  private descend(): void {
    const weights = this.weights
    const positions = this.positions
    while (true) {
      const n = this.listSupport()
      const target = this.fits.solve(this.support, n).solution
      let step: f64 = 1
      let blocking = -1
      for (let m = 0; m < n; m++) {
        if (!(target[m] < -NEGLIGIBLE)) continue
        const reach = weights[positions[m]] / (weights[positions[m]] - target[m])
        if (!(reach < step)) continue
        step = reach
        blocking = positions[m]
      }
      if (blocking < 0) {
        for (let m = 0; m < n; m++) weights[positions[m]] = target[m] > NEGLIGIBLE ? target[m] : 0
        this.intercept = target[n]
        return
      }
      for (let m = 0; m < n; m++) {
        const weight = weights[positions[m]]
        weights[positions[m]] = max(weight + step * (target[m] - weight), 0)
      }
      weights[blocking] = 0
      this.isFree[blocking] = 0
    }
  }

  private listSupport(): i32 {
    let n = 0
    for (let i = 0; i < this.count; i++) {
      this.support[n] = this.candidates[i]
      this.positions[n] = i
      n += this.isFree[i]
    }
    this.supportCount = n
    return n
  }

  /** How fast moving weight from the heaviest member to each outsider lowers the error. */
  private measureGains(): i32 {
    const gram = this.gram
    let heaviest = this.positions[0]
    for (let i = 0; i < this.count; i++) if (this.weights[i] > this.weights[heaviest]) heaviest = i
    const base = this.candidates[heaviest]
    const baseSquare = gram.at(base, base)
    const baseProduct = this.productWithResidual(base)
    const errorSize = sqrt(gram.at(gram.residual, gram.residual) + baseSquare)
    let best = 0
    for (let i = 0; i < this.count; i++) {
      const j = this.candidates[i]
      const size = sqrt(gram.at(j, j) + baseSquare) * errorSize
      if (this.isFree[i]) this.gains[i] = -Infinity
      else this.gains[i] = size > 0 ? (this.productWithResidual(j) - baseProduct) / size : 0
      if (this.gains[i] > this.gains[best]) best = i
    }
    return best
  }

  private productWithResidual(j: i32): f64 {
    const gram = this.gram
    let product = gram.at(gram.residual, j) - this.intercept * gram.at(gram.one, j)
    for (let m = 0; m < this.supportCount; m++)
      product -= this.weights[this.positions[m]] * gram.at(this.support[m], j)
    return product
  }

  /** Frees those who would do exactly as well, so that twins share whatever their order. */
  private freeTies(): bool {
    let hasTies = false
    for (let i = 0; i < this.count; i++) {
      if (!(this.gains[i] >= -WORTHWHILE)) continue
      this.isFree[i] = 1
      hasTies = true
    }
    return hasTies
  }
}
