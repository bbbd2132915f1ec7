import { Columns } from '../math/columns'
import { Matrix } from '../math/matrix'
import { PERFECT } from '../math/rounding'
import { Vector, addScaled, copy, dot, fill, multiply, scale, shift, sum, weightedDot } from '../math/vector'
import { Row } from '../parts/row'
import { Plan } from '../plan'
import { Basis } from './basis'
import { Chain } from './chain'
import { Refitted } from './refitted'
import { WeightedStep } from './weighted-step'

/** A regression for each hidden regime, fitted by EM (Elliott and Timmermann 2005; Timmermann 2006, 55 to 59). */
export class Markov extends Refitted {
  private readonly regimes: i32
  private readonly iterations: i32
  private readonly chain: Chain
  private readonly basis!: Basis
  private readonly weightedStep: WeightedStep = new WeightedStep()
  /** Each regime's errors, then the pooled regression's, then scratch. */
  private readonly byRegime: Columns = new Columns()
  /** Each row's chances of the regimes, and one row more for those of the row after the sample. */
  private readonly chances: Columns = new Columns()
  private readonly solutions: Matrix
  private readonly work: Matrix
  /** The pending rows that the last row of `chances` has been moved past. */
  private filteredPending: i32 = 0

  constructor(plan: Plan, width: i32) {
    super(plan, width, 1, width)
    const regimes = plan.integer('regimes')
    this.regimes = regimes
    this.iterations = plan.integer('iterations')
    this.chain = new Chain(regimes)
    this.solutions = new Matrix(regimes, width + 1)
    this.work = new Matrix(3, max(width, regimes))
    this.basis = new Basis(this.sample, width, true, false)
  }

  protected fit(): bool {
    const sample = this.sample
    const regimes = this.regimes
    if (sample.n <= regimes * (sample.p + 2)) return false
    const pooled = this.byRegime.reserve(regimes + 4, sample.n).at(regimes)
    this.basis.build(pooled)
    // An exact fit leaves only rounding, which has no regimes.
    const floor = max(1e-20 * sum(sample.meanSquares, sample.p), PERFECT)
    this.chances.reserve(sample.n + 1, regimes)
    this.chain.restart()
    this.filteredPending = 0
    this.guessRegimes(pooled)
    for (let iteration = 0; iteration < this.iterations; iteration++) {
      if (iteration > 0) this.chain.smooth(this.chances, sample.weights, sample.n)
      for (let s = 0; s < regimes; s++) this.fitRegime(s, pooled, floor)
      this.filter()
    }
    for (let s = 0; s < regimes; s++) this.basis.express(this.solutions.row(s), this.byRegime.at(s))
    return true
  }

  protected solutionFor(_row: Row): Vector {
    const p = this.sample.p
    const chances = this.chances.at(this.sample.n)
    const errors = this.work.row(1)
    const deviations = this.work.row(2)
    const archive = this.archive
    let entry = archive.latest(archive.pending - this.filteredPending)
    for (; this.filteredPending < archive.pending; this.filteredPending++, entry = entry.next) {
      this.sample.deviationsOf(deviations, entry)
      for (let s = 0; s < this.regimes; s++) {
        const solution = this.solutions.row(s)
        errors[s] =
          entry.actual - solution[p] - sum(solution, p) * entry.notes[0] - dot(solution, deviations, p)
      }
      copy(this.work.row(0), chances, this.regimes)
      this.chain.observe(this.work.row(0), errors)
      this.chain.advance(chances, this.work.row(0))
    }
    fill(this.solution, 0, p + 1)
    for (let s = 0; s < this.regimes; s++) addScaled(this.solution, this.solutions.row(s), chances[s], p + 1)
    return this.solution
  }

  /** Starts EM from the stretches where the best forecaster deserved more weight, or less. */
  private guessRegimes(pooled: Vector): void {
    const sample = this.sample
    const n = sample.n
    const merit = sample.meanDeviation(this.byRegime.at(this.regimes + 1))
    const smoothed = this.byRegime.at(this.regimes + 2)
    if (sample.p > 1) addScaled(merit, sample.deviations.at(sample.best()), -1, n)
    else copy(merit, pooled, n)
    multiply(merit, merit, pooled, n)
    let size: f64 = 0
    for (let t = 0; t < n; t++) {
      smoothed[t] = sum(merit.from(max(t - 2, 0)), min(t + 3, n) - max(t - 2, 0))
      size += abs(smoothed[t]) / f64(n)
    }
    if (sample.p == 1) shift(smoothed, smoothed, -size, n)
    for (let t = 0; t < n; t++) {
      const position = size > 0 ? smoothed[t] / (abs(smoothed[t]) + size) : 0
      const chances = this.chances.at(t)
      for (let s = 0; s < this.regimes; s++) {
        const gap = position - ((2 * f64(s) + 1) / f64(this.regimes) - 1)
        chances[s] = Math.exp(-4 * gap * gap)
      }
      scale(chances, chances, 1 / sum(chances, this.regimes), this.regimes)
    }
  }

  /** Each regime also sees one row's worth of the whole sample, so that none can shrink onto a few rows. */
  private fitRegime(s: i32, pooled: Vector, floor: f64): void {
    const n = this.sample.n
    const shares = this.byRegime.at(this.regimes + 1)
    const pull = this.byRegime.at(this.regimes + 2)
    const move = this.byRegime.at(this.regimes + 3)
    const errors = this.byRegime.at(s)
    for (let t = 0; t < n; t++)
      shares[t] = this.sample.weights[t] * (this.chances.at(t)[s] + 1 / this.sample.mass)
    multiply(pull, shares, pooled, n)
    this.weightedStep.solve(move, this.basis, shares, pull, n)
    copy(errors, pooled, n)
    addScaled(errors, move, -1, n)
    this.chain.variances[s] = weightedDot(shares, errors, errors, n) / sum(shares, n) + floor
  }

  private filter(): void {
    const errors = this.work.row(1)
    fill(this.chances.at(0), 1 / f64(this.regimes), this.regimes)
    for (let t = 0; t < this.sample.n; t++) {
      for (let s = 0; s < this.regimes; s++) errors[s] = this.byRegime.at(s)[t]
      this.chain.observe(this.chances.at(t), errors)
      this.chain.advance(this.chances.at(t + 1), this.chances.at(t))
    }
  }
}
