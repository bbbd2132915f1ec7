import { Indices } from '../math/indices'
import { PERFECT } from '../math/rounding'
import { Vector, addScaled, fill, largest, least, scale, sum } from '../math/vector'
import { Plan } from '../plan'
import { Fits } from './fits'
import { Gram } from './gram'
import { LeastSquares } from './least-squares'

/** A weight this close to a bound is at it. */
const NEGLIGIBLE: f64 = 1e-12
/** The correlation with the residual at which a forecaster is worth freeing. */
const WORTHWHILE: f64 = 1e-10

/** Least squares with bounded weights that sum to one, by a primal active-set method. */
export class Simplex {
  /** One for each candidate, then the intercept: a starting point before `solve`, and the solution after. */
  readonly weights: Vector
  /** The forecasters with a free weight. */
  readonly support: Indices
  supportCount: i32 = 0
  /** Whether the solution came from `fits`, as it does when nobody is held at a weight other than zero. */
  isFromFits: bool = false
  private readonly givenLower: f64
  private readonly givenUpper: f64
  /** For when weights are held at a bound other than zero, which changes what the free ones must fit. */
  private readonly remainder: Gram
  private readonly remainderFit: LeastSquares
  private readonly isFree: Indices
  private readonly positions: Indices
  private readonly gains: Vector
  private readonly held: Indices
  private readonly products: Vector
  private candidates: Indices
  private count: i32 = 0
  private lower: f64 = 0
  private upper: f64 = 0

  constructor(
    plan: Plan,
    private readonly gram: Gram,
    private readonly fits: Fits,
    hasIntercept: bool,
  ) {
    const lower = plan.get('lower').exists ? plan.number('lower') : -Infinity
    const upper = plan.get('upper').exists ? plan.number('upper') : Infinity
    const remainder = new Gram(lower == 0 && upper == Infinity ? 0 : gram.width)
    this.givenLower = lower
    this.givenUpper = upper
    this.remainder = remainder
    this.remainderFit = new LeastSquares(remainder, hasIntercept, true)
    this.weights = Vector.zeros(gram.width + 1)
    this.support = Indices.ascending(gram.width)
    this.isFree = Indices.ascending(gram.width)
    this.positions = Indices.ascending(gram.width)
    this.gains = Vector.zeros(gram.width)
    this.held = Indices.ascending(gram.width + 1)
    this.products = Vector.zeros(gram.width + 1)
    this.candidates = Indices.ascending(0)
  }

  solve(candidates: Indices, count: i32): void {
    this.candidates = candidates
    this.count = count
    // Bounds that no weights could meet give way to equal weights.
    this.lower = min(this.givenLower, 1 / f64(count))
    this.upper = max(this.givenUpper, 1 / f64(count))
    this.start()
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

  /** From the weights given if they are feasible, and from equal ones if not. */
  private start(): void {
    const weights = this.weights
    const count = this.count
    const total = sum(weights, count)
    if (total > NEGLIGIBLE && abs(total - 1) > NEGLIGIBLE) scale(weights, weights, 1 / total, count)
    let freeCount = 0
    for (let i = 0; i < count; i++) {
      this.isFree[i] = i32(weights[i] > this.lower && weights[i] < this.upper)
      freeCount += this.isFree[i]
    }
    if (
      total > NEGLIGIBLE &&
      freeCount > 0 &&
      least(weights, count) >= this.lower &&
      largest(weights, count) <= this.upper
    )
      return
    fill(weights, 1 / f64(count), count)
    for (let i = 0; i < count; i++) this.isFree[i] = 1
  }

  /** Moves to the best weights for the free set, holding whoever reaches a bound on the way. */
  private descend(): void {
    const weights = this.weights
    const positions = this.positions
    while (true) {
      const n = this.listSupport()
      const target = this.solveFree(n)
      let step: f64 = 1
      let blocking = -1
      for (let m = 0; n > 1 && m < n; m++) {
        const bounded = this.bounded(target[m])
        if (!(abs(target[m] - bounded) > NEGLIGIBLE)) continue
        const reach = (weights[positions[m]] - bounded) / (weights[positions[m]] - target[m])
        if (!(reach < step)) continue
        step = reach
        blocking = m
      }
      for (let m = 0; m < n; m++) {
        const weight = weights[positions[m]]
        weights[positions[m]] = this.bounded(
          blocking < 0 || m == blocking ? target[m] : weight + step * (target[m] - weight),
        )
      }
      weights[this.count] = target[n]
      if (blocking < 0) return
      this.isFree[positions[blocking]] = 0
    }
  }

  private bounded(weight: f64): f64 {
    return weight < this.lower + NEGLIGIBLE
      ? this.lower
      : weight > this.upper - NEGLIGIBLE
        ? this.upper
        : weight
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

  /** The free weights must sum to 1 - held. They are solved to sum to 1, for a target that makes up the difference. */
  private solveFree(n: i32): Vector {
    const gram = this.gram
    let held: f64 = 0
    let holdsAny = false
    for (let i = 0; i < this.count; i++) {
      if (!this.isFree[i]) held += this.weights[i]
      holdsAny = holdsAny || (!this.isFree[i] && this.weights[i] != 0)
    }
    this.isFromFits = !holdsAny
    if (!holdsAny) return this.fits.solve(this.support, n)
    // The difference is shared out by precision, so that no wild forecast enters the target.
    const offsets = this.gains
    let precision: f64 = 0
    for (let i = 0; i < this.count; i++) {
      const j = this.candidates[i]
      offsets[i] = this.isFree[i] ? 1 / (gram.at(j, j) + gram.at(gram.residual, gram.residual) + PERFECT) : 0
      precision += offsets[i]
    }
    for (let i = 0; i < this.count; i++)
      offsets[i] = this.isFree[i] ? -held * (offsets[i] / precision) : this.weights[i]
    this.remainder.blend(gram, 1, gram, 0, this.support, n)
    for (let m = 0; m <= n; m++) {
      const v = m < n ? this.support[m] : gram.one
      let product = gram.at(gram.residual, v)
      for (let i = 0; i < this.count; i++) product -= offsets[i] * gram.at(this.candidates[i], v)
      this.remainder.put(gram.residual, v, product)
    }
    const solution = this.remainderFit.solveAfresh(this.support, n)
    for (let m = 0; m < n; m++) solution[m] = solution[m] + offsets[this.positions[m]]
    return solution
  }

  /** How fast trading weight with the heaviest free member, away from its bound, lowers the error for each held one. */
  private measureGains(): i32 {
    const gram = this.gram
    const weights = this.weights
    let heaviest = this.positions[0]
    for (let i = 0; i < this.count; i++) if (this.isFree[i] && weights[i] > weights[heaviest]) heaviest = i
    const base = this.candidates[heaviest]
    const baseSquare = gram.at(base, base)
    const products = this.productsWithResidual(base)
    const errorSize = sqrt(gram.at(gram.residual, gram.residual) + baseSquare)
    const gains = this.gains
    let best = 0
    for (let i = 0, h = 1; i < this.count; i++) {
      gains[i] = -Infinity
      if (this.isFree[i]) continue
      const j = this.candidates[i]
      const size = sqrt(gram.row(j)[j] + baseSquare) * (weights[i] == this.lower ? errorSize : -errorSize)
      const advantage = products[h++] - products[0]
      gains[i] = size != 0 ? advantage / size : 0
      if (gains[i] > gains[best]) best = i
    }
    return best
  }

  /** For the base, and then for each held candidate. */
  private productsWithResidual(base: i32): Vector {
    const gram = this.gram
    const weights = this.weights
    const held = this.held
    const products = this.products
    const column = this.gains
    let n = 1
    held[0] = base
    for (let i = 0; i < this.count; i++) {
      held[n] = this.candidates[i]
      n += 1 - this.isFree[i]
    }
    gram.gather(products, gram.residual, held, n)
    for (let i = 0; i <= this.count; i++) {
      if (weights[i] == 0) continue
      gram.gather(column, i < this.count ? this.candidates[i] : gram.one, held, n)
      addScaled(products, column, -weights[i], n)
    }
    return products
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
