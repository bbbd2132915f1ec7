import { Cholesky } from '../math/cholesky'
import { Indices } from '../math/indices'
import { PERFECT } from '../math/rounding'
import { Vector, copy, dot, fill, least, scale, sum } from '../math/vector'
import { Plan } from '../plan'
import { DEPENDENT } from './basis'
import { Centred } from './centred'
import { Refitted } from './refitted'

const MOST_SUBSETS: f64 = 65536
/** Criteria closer than this tie. */
const SAME: f64 = 1e-7

const enum Criterion {
  Sic,
  Aic,
  Aicc,
  Hq,
}

const enum Weighting {
  Best,
  Equal,
  Akaike,
  Standardized,
}

function countSubsets(width: i32, largest: i32): i32 {
  let total: f64 = 0
  for (let size = 1, ofSize: f64 = 1; size <= largest; size++) {
    ofSize = (ofSize * f64(width + 1 - size)) / f64(size)
    total += ofSize
    if (total > MOST_SUBSETS) abort('too many subsets')
  }
  return i32(total)
}

function largestSize(plan: Plan, width: i32): i32 {
  return plan.integer('maxSize') > 0 ? min(plan.integer('maxSize'), width) : width
}

/** Regressions on every subset of the forecasts: the best by a criterion, or an average of them. */
export class Subset extends Refitted {
  private readonly smallest: i32
  private readonly largest: i32
  private criterion: Criterion = Criterion.Sic
  private weighting: Weighting = Weighting.Best
  private readonly centred: Centred
  private readonly cholesky: Cholesky = new Cholesky()
  private readonly chosen: Indices
  /** L⁻¹ times the chosen forecasts' covariances with the actual. */
  private readonly explained: Vector
  private readonly coefficients: Vector
  /** In the order of the search: the criteria, and then the shares. */
  private readonly scores: Vector
  private visited: i32 = 0

  constructor(plan: Plan, width: i32) {
    super(plan, width, 2, largestSize(plan, width))
    this.scores = Vector.zeros(countSubsets(width, largestSize(plan, width)))
    this.smallest = plan.integer('minSize')
    this.largest = largestSize(plan, width)
    this.centred = new Centred(width)
    this.chosen = Indices.ascending(width)
    this.explained = Vector.zeros(width)
    this.coefficients = Vector.zeros(width)
    if (plan.is('criterion', 'aic')) this.criterion = Criterion.Aic
    if (plan.is('criterion', 'aicc')) this.criterion = Criterion.Aicc
    if (plan.is('criterion', 'hq')) this.criterion = Criterion.Hq
    if (plan.is('weighting', 'equal')) this.weighting = Weighting.Equal
    if (plan.is('weighting', 'akaike')) this.weighting = Weighting.Akaike
    if (plan.is('weighting', 'standardized')) this.weighting = Weighting.Standardized
  }

  protected fit(): bool {
    const p = this.sample.p
    this.centred.load(this.sample)
    if (!(this.centred.covariances.at(p)[p] > PERFECT)) return false
    this.cholesky.start(min(p, this.largest) + 1)
    this.visited = 0
    this.search(0, false)
    if (this.visited == 0) return false
    this.share(this.visited)
    fill(this.solution, 0, p)
    this.visited = 0
    this.search(0, true)
    this.centred.addIntercept(this.solution, p)
    return true
  }

  /** Depth first, so that each subset adds one row to its parent's factor. Dependent subsets are left out. */
  private search(from: i32, isAveraging: bool): void {
    const p = this.sample.p
    const cholesky = this.cholesky
    const k = cholesky.size
    for (let m = from; m < p && k < this.largest; m++) {
      const covariances = this.centred.covariances.at(m)
      const row = cholesky.next
      this.chosen[k] = m
      for (let a = 0; a <= k; a++) row[a] = covariances[this.chosen[a]]
      if (!(covariances[m] > PERFECT && cholesky.append(DEPENDENT))) continue
      this.explained[k] = (covariances[p] - dot(row, this.explained, k)) / row[k]
      if (k + 1 >= min(this.smallest, min(p, this.largest))) {
        if (isAveraging) this.addToAverage(k + 1, this.scores[this.visited++])
        else this.scores[this.visited++] = this.criterionOf(k + 1)
      }
      this.search(m + 1, isAveraging)
      cholesky.size = k
    }
  }

  private criterionOf(size: i32): f64 {
    const n = f64(this.sample.n)
    const q = f64(size + 1)
    const total = this.centred.covariances.at(this.sample.p)[this.sample.p]
    const misfit = n * Math.log(max(1 - dot(this.explained, this.explained, size) / total, DEPENDENT))
    if (this.criterion == Criterion.Sic) return misfit + q * Math.log(n)
    if (this.criterion == Criterion.Hq) return misfit + q * Math.log(Math.log(n))
    return misfit + 2 * q + (this.criterion == Criterion.Aicc ? (2 * (q + 1) * (q + 2)) / (n - q - 1) : 0)
  }

  private share(count: i32): void {
    const scores = this.scores
    const best = least(scores, count)
    let unit: f64 = this.weighting == Weighting.Equal ? Infinity : 1
    if (this.weighting == Weighting.Standardized) {
      const mean = sum(scores, count) / f64(count)
      let squares: f64 = 0
      for (let i = 0; i < count; i++) squares += (scores[i] - mean) * (scores[i] - mean)
      unit = squares > SAME * SAME ? sqrt(squares / f64(count - 1)) : Infinity
    }
    for (let i = 0; i < count; i++) {
      scores[i] =
        this.weighting == Weighting.Best
          ? f64(scores[i] <= best + SAME)
          : Math.exp((best - scores[i]) / (2 * unit))
    }
    scale(scores, scores, 1 / sum(scores, count), count)
  }

  private addToAverage(size: i32, share: f64): void {
    if (share == 0) return
    copy(this.coefficients, this.explained, size)
    this.cholesky.backward(this.coefficients)
    for (let a = 0; a < size; a++)
      this.solution[this.chosen[a]] = this.solution[this.chosen[a]] + share * this.coefficients[a]
  }
}
