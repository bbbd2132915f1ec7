import { Columns } from '../math/columns'
import { Indices } from '../math/indices'
import { PERFECT } from '../math/rounding'
import { Vector, copy, dot, fill, scale, sum } from '../math/vector'
import { Plan } from '../plan'
import { Fits } from '../regression/fits'
import { Gram } from '../regression/gram'
import { Simplex } from '../regression/simplex'
import { Refitted } from './refitted'

/**
 * Least-variance weights for the single-factor estimate of the error moments, or for Ledoit and Wolf's
 * (2003) mix of it with the sample's. The factor is the mean error. src/covariance.ts has the formulas.
 */
export class StructuredVariance extends Refitted {
  private readonly isMixed: bool
  private readonly gram: Gram
  private readonly simplex: Simplex
  private readonly everyone: Indices
  private readonly errors: Columns = new Columns()
  private readonly moments: Columns = new Columns()
  private readonly loadings: Vector

  constructor(plan: Plan, width: i32) {
    super(plan, width, 3, 0)
    const gram = new Gram(width)
    this.isMixed = plan.is('covariance', 'ledoit-wolf')
    this.gram = gram
    this.simplex = new Simplex(plan, gram, new Fits(gram, false, true), false)
    this.everyone = Indices.ascending(width)
    this.loadings = Vector.zeros(width)
  }

  protected fit(): bool {
    const sample = this.sample
    const p = sample.p
    const errors = this.errors.reserve(p, sample.n)
    const moments = this.moments.reserve(p, p)
    const loadings = this.loadings
    const size = sum(sample.meanSquares, p)
    if (!(size > PERFECT)) return false
    // In units that keep fourth powers in range.
    for (let m = 0; m < p; m++)
      scale(errors.at(m), sample.errorsOf(errors.at(m), m), 1 / sqrt(size), sample.n)
    sample.fillMoments(moments, errors, p)
    for (let m = 0; m < p; m++) loadings[m] = sum(moments.at(m), p) / f64(p)
    const variance = sum(loadings, p) / f64(p)
    scale(loadings, loadings, variance > 1e-20 ? 1 / variance : 0, p)
    const intensity = this.isMixed ? this.intensity(variance) : 1
    for (let a = 0; a < p; a++) {
      for (let b = 0; b < a; b++) {
        this.gram.row(a)[b] =
          intensity * variance * loadings[a] * loadings[b] + (1 - intensity) * moments.at(a)[b]
      }
      this.gram.row(a)[a] = moments.at(a)[a]
    }
    fill(this.simplex.weights, 0, p)
    this.simplex.solve(this.everyone, p)
    copy(this.solution, this.simplex.weights, p + 1)
    return true
  }

  /** (π - ρ) / (γ n), in which the diagonal terms of π and ρ cancel. */
  private intensity(variance: f64): f64 {
    const sample = this.sample
    const n = sample.n
    const p = sample.p
    const loadings = this.loadings
    let excess: f64 = 0
    let misfit: f64 = 0
    for (let t = 0; t < n; t++) {
      let total: f64 = 0
      let squares: f64 = 0
      let loaded: f64 = 0
      let own: f64 = 0
      for (let m = 0; m < p; m++) total += this.errors.at(m)[t]
      const factor = total / f64(p)
      for (let m = 0; m < p; m++) {
        const e = this.errors.at(m)[t]
        const rest = e - loadings[m] * factor
        squares += e * e
        loaded += loadings[m] * e
        own += e * e * rest * rest
      }
      excess +=
        (sample.weights[t] * ((squares - factor * loaded) * (squares - factor * loaded) - own)) / sample.mass
    }
    for (let a = 0; a < p; a++) {
      for (let b = 0; b < a; b++) {
        const moment = this.moments.at(a)[b]
        const gap = variance * loadings[a] * loadings[b] - moment
        excess += 2 * moment * gap
        misfit += 2 * gap * gap
      }
    }
    const rows = (sample.mass * sample.mass) / dot(sample.weights, sample.weights, n)
    return misfit > 1e-24 ? min(max(excess / (misfit * rows), 0), 1) : 0
  }
}
